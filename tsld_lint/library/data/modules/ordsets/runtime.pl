% library(ordsets), for the machine. On a list that is not ordered, the library's answer depends on
% how it is written, so the run stops.

is_ordset(Xs) :- is_list(Xs), sort(Xs, Sorted), Sorted == Xs.
'$set'(Xs) :- ( is_ordset(Xs) -> true ; '$unsupported'('sets that are not ordered lists') ).
list_to_ord_set(Xs, Set) :- sort(Xs, Set).
ord_empty([]).
ord_memberchk(X, Set) :- '$set'(Set), member(Y, Set), X == Y, !.
ord_union(A, B, Union) :- '$set'(A), '$set'(B), append(A, B, Both), sort(Both, Union).
ord_union(Sets, Union) :- foldl(ord_union, Sets, [], Found), Union = Found.
ord_add_element(Set, X, More) :- ord_union(Set, [X], More).
ord_del_element(Set, X, Less) :- ord_subtract(Set, [X], Less).
ord_subtract(A, B, Only) :- '$compare_sets'(A, B, Only, _).
ord_intersection(A, B, Both) :- '$compare_sets'(A, B, _, Both).
ord_subset(A, B) :- '$compare_sets'(A, B, [], _).
ord_disjoint(A, B) :- '$compare_sets'(A, B, _, []).
'$compare_sets'(A, B, Only, Both) :- '$set'(A), '$set'(B), '$walk'(A, B, O, S), Only-Both = O-S.
'$walk'([], _, [], []).
'$walk'([X|Xs], B, Only, Both) :-
    (   B = [Y|Ys], Y @< X -> '$walk'([X|Xs], Ys, Only, Both)
    ;   B = [Y|Ys], Y == X -> Both = [X|More], '$walk'(Xs, Ys, Only, More)
    ;   Only = [X|More], '$walk'(Xs, B, More, Both)
    ).

ord_intersect(A, B) :- '$compare_sets'(A, B, _, [_|_]).
ord_intersection(A, B, Both, OnlyB) :- '$compare_sets'(B, A, OnlyB, Both).
ord_union(A, B, Union, New) :- ord_union(A, B, Union), ord_subtract(B, A, New).
ord_symdiff(A, B, Either) :- ord_subtract(A, B, As), ord_subtract(B, A, Bs), ord_union(As, Bs, Either).
ord_selectchk(X, Set, Less) :- ord_memberchk(X, Set), ord_del_element(Set, X, Less).
ord_seteq(A, B) :- A == B.
