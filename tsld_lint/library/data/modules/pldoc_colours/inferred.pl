% Written by scripts/tables/generate_inferred_signatures.py.
colour_fragments(any, list(term(fragment(any, any, any, any)))). % intended
