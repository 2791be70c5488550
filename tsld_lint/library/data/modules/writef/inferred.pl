% Written by scripts/tables/generate_inferred_signatures.py.
swritef(string, any).
swritef(string, any, any).
