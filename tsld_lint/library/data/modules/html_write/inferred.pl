% Written by scripts/tables/generate_inferred_signatures.py.
html_current_option((term(content_type(any)) ; term(dialect(any)) ; term(doctype(any)))).
