% Written by scripts/tables/generate_inferred_signatures.py.
current_foreign_library(any, list(any)).
