% Written by scripts/tables/generate_inferred_signatures.py.
rdf_equal_graphs(list(any), list(any), any).
