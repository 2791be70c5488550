% Written by scripts/tables/generate_inferred_signatures.py.
source_directory(text).
