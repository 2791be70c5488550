% Written by scripts/tables/generate_inferred_signatures.py.
close_any((is(true) ; term(','(any, any)) ; term(close(any)) ; term(set_stream(any, any)))).
