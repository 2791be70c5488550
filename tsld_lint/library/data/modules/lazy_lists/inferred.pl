% Written by scripts/tables/generate_inferred_signatures.py.
lazy_list_length(any, number).
