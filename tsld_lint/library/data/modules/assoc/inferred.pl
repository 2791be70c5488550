% Written by scripts/tables/generate_inferred_signatures.py.
map_assoc(any, assoc).
map_assoc(any, assoc, assoc).
