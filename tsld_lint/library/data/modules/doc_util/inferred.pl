% Written by scripts/tables/generate_inferred_signatures.py.
atom_pi(any, (term('/'(any, any)) ; term('//'(any, any)) ; term(':'(any, any)))).
atom_to_object(atom, (term('/'(any, any)) ; term('//'(any, any)) ; term(':'(any, any)) ; term(c(any)) ; term(f(any)) ; term(xpce(any, any, any)))).
ensure_slash_end(word, word).
normalise_white_space(any, any, []).
