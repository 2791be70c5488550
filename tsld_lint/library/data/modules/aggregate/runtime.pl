% library(aggregate), for the machine.

aggregate_all(Spec, _, _) :- var(Spec), !, '$expected'(callable, Spec).
aggregate_all(count, G, N) :- !, findall(x, G, Xs), length(Xs, Count), N = Count.
aggregate_all(sum(E), G, Sum) :- !, findall(E, G, Es), sum_list(Es, Sum).
aggregate_all(bag(T), G, Bag) :- !, findall(T, G, Bag).
aggregate_all(set(T), G, Set) :- !, findall(T, G, Bag), sort(Bag, Set).
aggregate_all(max(E), G, Max) :- !, '$best'(@>=, E, x, G, Max, _).
aggregate_all(min(E), G, Min) :- !, '$best'(@=<, E, x, G, Min, _).
aggregate_all(max(E, W), G, Best) :- !, '$best'(@>=, E, W, G, V, X), Best = max(V, X).
aggregate_all(min(E, W), G, Best) :- !, '$best'(@=<, E, W, G, V, X), Best = min(V, X).
aggregate_all(_, _, _) :- '$unsupported'('this aggregation').
'$best'(Order, E, W, G, Value, Witness) :-
    findall(E-W, G, Pairs),
    (   member(N-_, Pairs), \+ number(N) -> '$unsupported'('extremes of what are not numbers')
    ;   sort(1, Order, Pairs, [Value-Witness|_])
    ).

aggregate(Spec, _, _) :- var(Spec), !, '$expected'(callable, Spec).
aggregate(count, G, N) :- !, bagof(x, G, Xs), length(Xs, Count), N = Count.
aggregate(bag(T), G, Bag) :- !, bagof(T, G, Bag).
aggregate(set(T), G, Set) :- !, setof(T, G, Set).
aggregate(Spec, G, Result) :-
    (   Spec =.. [Name|Parts], length(Parts, N), memberchk(Name/N, [sum/1, max/1, min/1, max/2, min/2])
    ->  bagof(Parts, G, Rows), aggregate_all(Spec, member(Parts, Rows), Result)
    ;   '$unsupported'('this aggregation')
    ).
