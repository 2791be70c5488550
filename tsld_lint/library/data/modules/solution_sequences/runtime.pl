% library(solution_sequences), for the machine.

limit(Most, G) :-
    ( integer(Most) -> Most > 0 ; '$unsupported'('a limit that is not an integer') ),
    '$bag'(Seen), call(G), '$count'(Seen, N), ( N =:= Most -> ! ; true ).
offset(Skipped, G) :-
    ( integer(Skipped), Skipped >= 0 -> true ; '$unsupported'('this offset') ),
    '$bag'(Seen), call(G), '$count'(Seen, N), N > Skipped.
call_nth(G, Nth) :-
    ( ( var(Nth) ; integer(Nth), Nth > 0 ) -> true ; '$unsupported'('this position') ),
    '$bag'(Seen),
    (   var(Nth) -> call(G), '$count'(Seen, Nth)
    ;   call(G), '$count'(Seen, N), N =:= Nth, !
    ).
distinct(G) :- distinct(G, G).
distinct(Witness, G) :-
    '$bag'(Seen), call(G), '$kept'(Seen, Earlier, []),
    \+ ( member(Other, Earlier), Other =@= Witness ), '$keep'(Seen, Witness).
