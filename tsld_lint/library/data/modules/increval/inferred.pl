% Written by scripts/tables/generate_inferred_signatures.py.
incr_invalid_subgoals(list(any)).
