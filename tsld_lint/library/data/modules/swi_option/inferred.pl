% Written by scripts/tables/generate_inferred_signatures.py.
dict_options(options, any).
