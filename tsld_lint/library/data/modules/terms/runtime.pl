% library(terms), for the machine.

variant(A, B) :- A =@= B.
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).
mapargs(G, A, B) :-
    ( compound(A) -> true ; '$unsupported'('a first term that is not compound') ),
    compound_name_arguments(A, Name, As), same_length(As, Bs), compound_name_arguments(New, Name, Bs),
    B = New, maplist(G, As, Bs).
