% Written by scripts/tables/generate_inferred_signatures.py.
display(stream, any).
