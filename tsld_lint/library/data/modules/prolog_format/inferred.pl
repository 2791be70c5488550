% Written by scripts/tables/generate_inferred_signatures.py.
format_spec(any, list((term(escape(any, any, any)) ; term(text(any))))). % intended
format_spec(list((term(escape(any, any, any)) ; term(text(any)))), any, any). % intended
