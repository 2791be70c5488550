% Written by scripts/tables/generate_inferred_signatures.py.
can_open_file(text, (is(both) ; is(read) ; is(write))).
chdir(text).
