% library(pairs), for the machine.

pairs_keys_values([], [], []).
pairs_keys_values([K-V|Pairs], [K|Ks], [V|Vs]) :- pairs_keys_values(Pairs, Ks, Vs).
pairs_keys(Pairs, Ks) :- pairs_keys_values(Pairs, Ks, _).
pairs_values(Pairs, Vs) :- pairs_keys_values(Pairs, _, Vs).
transpose_pairs(Pairs, Sorted) :-
    pairs_keys_values(Pairs, Ks, Vs), pairs_keys_values(Flipped, Vs, Ks), keysort(Flipped, Sorted).
map_list_to_pairs(_, [], []).
map_list_to_pairs(G, [X|Xs], [K-X|Pairs]) :- call(G, X, K), map_list_to_pairs(G, Xs, Pairs).
group_pairs_by_key([], []).
group_pairs_by_key([K-V|Pairs], [K-[V|Vs]|Groups]) :-
    '$under_key'(Pairs, K, Vs, Rest), group_pairs_by_key(Rest, Groups).
'$under_key'(Pairs, K, Vs, Rest) :-
    (   Pairs = [J-V|More], J == K
    ->  Vs = [V|Others], '$under_key'(More, K, Others, Rest)
    ;   Vs = [], Rest = Pairs
    ).
