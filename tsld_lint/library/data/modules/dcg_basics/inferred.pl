% Written by scripts/tables/generate_inferred_signatures.py.
remainder(any, any, []).
