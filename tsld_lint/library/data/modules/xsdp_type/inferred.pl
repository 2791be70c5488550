% Written by scripts/tables/generate_inferred_signatures.py.
xsdp_uri_type(any, atom).
