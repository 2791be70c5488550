% Written by scripts/tables/generate_inferred_signatures.py.
max_member(any, any, list(any)).
min_member(any, any, list(any)).
