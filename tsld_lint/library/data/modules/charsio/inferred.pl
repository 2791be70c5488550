% Written by scripts/tables/generate_inferred_signatures.py.
atom_to_chars(atomic, any, any).
with_output_to_chars(any, list(integer)).
with_output_to_chars(any, stream, any, any).
