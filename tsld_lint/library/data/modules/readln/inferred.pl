% Written by scripts/tables/generate_inferred_signatures.py.
readln(list((number ; atom))).
readln(list(word), (is(end_of_file) ; integer)).
readln(list(word), (is(end_of_file) ; integer), any, any, any).
