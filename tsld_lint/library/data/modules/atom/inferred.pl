% Written by scripts/tables/generate_inferred_signatures.py.
identifier_parts(word, list(word)).
join_identifier_parts((is('OneTwo') ; is('One_Two') ; is(oneTwo) ; is(one_two) ; term(style(any, any, any))), nonempty(any), word).
restyle_identifier((is('OneTwo') ; is('One_Two') ; is(oneTwo) ; is(one_two) ; term(style(any, any, any))), word, word).
