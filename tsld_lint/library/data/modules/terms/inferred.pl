% Written by scripts/tables/generate_inferred_signatures.py.
same_functor(any, any, any, integer).
