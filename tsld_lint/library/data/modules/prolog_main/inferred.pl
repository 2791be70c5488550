% Written by scripts/tables/generate_inferred_signatures.py.
argv_options(any, any, list(compound)). % intended
argv_options(any, any, list(compound), any). % intended
cli_parse_debug_options(list(any), list(any)).
