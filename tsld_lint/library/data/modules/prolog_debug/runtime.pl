% library(debug), for the machine.

debug(_, _, _).
assertion(G) :- ( \+ \+ catch(G, _, fail) -> true ; throw(error(assertion_error(fail, G), _)) ).
