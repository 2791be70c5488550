% Written by scripts/tables/generate_inferred_signatures.py.
check_installation(list(pair)). % intended
