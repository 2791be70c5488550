% library(solution_sequences), for the machine.

limit(Most, G) :-
    ( integer(Most) -> Most > 0 ; '$unsupported'('a limit that is not an integer') ),
    '$bag'(Seen), call(G), '$count'(Seen, N), ( N =:= Most -> ! ; true ).
