% Written by scripts/tables/generate_inferred_signatures.py.
is_process(integer).
