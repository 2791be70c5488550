% Written by scripts/tables/generate_inferred_signatures.py.
connect_ugraph(list(pair), number, list(pair)).
