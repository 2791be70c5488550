% library(assoc), for the machine: AVL trees of t(Key, Value, Balance, Left, Right). Balance is
% `<` if the left side is deeper, `>` if the right is, and `-` if neither.

'$assoc'(A) :- ( nonvar(A), ( A == t ; A = t(_, _, _, _, _) ) -> true ; '$expected'(assoc, A) ).
empty_assoc(t).
get_assoc(K, A, V) :- '$assoc'(A), '$get'(A, K, V).
'$get'(t(J, W, _, L, R), K, V) :-
    compare(O, K, J), ( O = (=) -> V = W ; O = (<) -> '$get'(L, K, V) ; '$get'(R, K, V) ).

put_assoc(K, A, V, B) :- '$assoc'(A), '$put'(A, K, V, New, _), B = New.
'$put'(t, K, V, t(K, V, -, t, t), deeper).
'$put'(t(J, W, B, L, R), K, V, New, Depth) :-
    compare(O, K, J),
    (   O = (=) -> New = t(J, V, B, L, R), Depth = same
    ;   O = (<) -> '$put'(L, K, V, L1, D), '$grown'(D, <, t(J, W, B, L1, R), New, Depth)
    ;   '$put'(R, K, V, R1, D), '$grown'(D, >, t(J, W, B, L, R1), New, Depth)
    ).
'$grown'(same, _, T, T, same).
'$grown'(deeper, Side, t(K, V, B, L, R), New, Depth) :-
    (   B = (-) -> New = t(K, V, Side, L, R), Depth = deeper
    ;   B = Side -> '$rotate'(Side, K, V, L, R, New), Depth = same
    ;   New = t(K, V, -, L, R), Depth = same
    ).
'$rotate'(<, K, V, t(J, W, B, A, M), R, New) :-
    (   B = (<) -> New = t(J, W, -, A, t(K, V, -, M, R))
    ;   '$lift'(M, J, W, A, K, V, R, New)
    ).
'$rotate'(>, K, V, L, t(J, W, B, M, Z), New) :-
    (   B = (>) -> New = t(J, W, -, t(K, V, -, L, M), Z)
    ;   '$lift'(M, K, V, L, J, W, Z, New)
    ).
'$lift'(t(K, V, B, M, N), LK, LV, L, RK, RV, R, t(K, V, -, Left, Right)) :-
    Left = t(LK, LV, LB, L, M), Right = t(RK, RV, RB, N, R),
    ( B = (>) -> LB = (<) ; LB = (-) ), ( B = (<) -> RB = (>) ; RB = (-) ).

list_to_assoc(Pairs, A) :-
    keysort(Pairs, Sorted), sort(1, @<, Sorted, Distinct),
    (   same_length(Sorted, Distinct) -> true
    ;   throw(error(domain_error(unique_key_pairs, Pairs), _))
    ),
    length(Sorted, N), '$tree'(N, Sorted, [], New, _), A = New.
'$tree'(0, Pairs, Pairs, t, 0) :- !.
'$tree'(N, Pairs, Rest, t(K, V, B, L, R), Depth) :-
    Right is (N - 1) // 2, Left is N - 1 - Right,
    '$tree'(Left, Pairs, [K-V|More], L, LD), '$tree'(Right, More, Rest, R, RD),
    Depth is LD + 1, ( LD =:= RD -> B = (-) ; B = (<) ).

assoc_to_list(A, Pairs) :-
    ( var(A) -> '$unsupported'('an unbound tree') ; '$pairs'(A, Found, []), Pairs = Found ).
'$pairs'(t, Pairs, Pairs).
'$pairs'(t(K, V, _, L, R), Pairs, Tail) :- '$pairs'(L, Pairs, [K-V|More]), '$pairs'(R, More, Tail).
assoc_to_keys(A, Ks) :- assoc_to_list(A, Pairs), pairs_keys(Pairs, Ks).
assoc_to_values(A, Vs) :- assoc_to_list(A, Pairs), pairs_values(Pairs, Vs).
gen_assoc(K, A, V) :- '$assoc'(A), assoc_to_list(A, Pairs), member(K-V, Pairs).
min_assoc(A, K, V) :- '$assoc'(A), assoc_to_list(A, [K-V|_]).
max_assoc(A, K, V) :- '$assoc'(A), assoc_to_list(A, Pairs), last(Pairs, K-V).

map_assoc(G, A) :- '$assoc'(A), assoc_to_values(A, Vs), maplist(G, Vs).
map_assoc(G, A, B) :- '$assoc'(A), '$map'(A, G, B).
'$map'(t, _, t).
'$map'(t(K, V, B, L, R), G, t(K, W, B, L1, R1)) :- '$map'(L, G, L1), call(G, V, W), '$map'(R, G, R1).
