% Written by scripts/tables/generate_inferred_signatures.py.
prolog_program_clause(blob, any).
