% Written by scripts/tables/generate_inferred_signatures.py.
html_text(any, list(compound)). % intended
