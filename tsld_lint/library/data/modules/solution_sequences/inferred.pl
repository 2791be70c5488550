% Written by scripts/tables/generate_inferred_signatures.py.
group_by(any, any, any, nonempty(any)). % intended
