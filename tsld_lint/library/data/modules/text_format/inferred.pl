% Written by scripts/tables/generate_inferred_signatures.py.
trim_line(any, list(any)).
