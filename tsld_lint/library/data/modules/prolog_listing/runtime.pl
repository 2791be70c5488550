% library(listing), for the machine.

portray_clause(Term) :- write_canonical(Term).
