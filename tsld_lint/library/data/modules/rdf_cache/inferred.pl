% Written by scripts/tables/generate_inferred_signatures.py.
rdf_set_cache_options((compound ; [])).
