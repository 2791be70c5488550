% Written by scripts/tables/generate_inferred_signatures.py.
with_output_to(sink, any, any). % intended
