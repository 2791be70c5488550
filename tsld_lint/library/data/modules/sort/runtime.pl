% library(sort), for the machine.

predsort(G, Xs, Sorted) :- must_be(list, Xs), length(Xs, N), '$sort'(N, G, Xs, _, Found), !, Sorted = Found.
'$sort'(0, _, Xs, Xs, []) :- !.
'$sort'(1, _, [X|Xs], Xs, [X]) :- !.
'$sort'(N, G, Xs, Rest, Sorted) :-
    Half is N // 2, Others is N - Half,
    '$sort'(Half, G, Xs, Ys, As), '$sort'(Others, G, Ys, Rest, Bs), '$merge'(As, Bs, G, Sorted).
'$merge'([], Bs, _, Bs) :- !.
'$merge'(As, [], _, As) :- !.
'$merge'([A|As], [B|Bs], G, Sorted) :-
    call(G, Order, A, B), !,
    (   Order = (<) -> Sorted = [A|More], '$merge'(As, [B|Bs], G, More)
    ;   Order = (>) -> Sorted = [B|More], '$merge'([A|As], Bs, G, More)
    ;   Order = (=), '$merge'([A|As], Bs, G, Sorted)
    ).
