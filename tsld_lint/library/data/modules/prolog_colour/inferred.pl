% Written by scripts/tables/generate_inferred_signatures.py.
prolog_colourise_query(text, any, any). % intended
prolog_colourise_stream(stream, any, any). % intended
prolog_colourise_stream(stream, any, any, any). % intended
prolog_colourise_term(stream, any, any, any). % intended
