% Written by scripts/tables/generate_inferred_signatures.py.
host_access_options(list(any), list(any)).
