% Written by scripts/tables/generate_inferred_signatures.py.
is_ascii(character).
is_cntrl(character).
is_csym(character).
is_csymf(character).
is_digit(character, integer, integer).
is_endfile(integer).
is_endline(character).
is_graph(character).
is_newline(integer).
is_newpage(integer).
is_paren(integer, integer).
is_period(character).
is_print(character).
is_quote(character).
is_white(character).
