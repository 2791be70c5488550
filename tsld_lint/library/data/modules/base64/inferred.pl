% Written by scripts/tables/generate_inferred_signatures.py.
base64(open_list, any, any).
base64_encoded(open_list, any, any, any). % intended
base64url(list(evaluable), any, any).
