% Written by scripts/tables/generate_inferred_signatures.py.
varnumbers_names(any, any, list(term('='(any, any)))). % intended
