% library(pairs), for the type analysis.

map_list_to_pairs(G, Values, Pairs) :-
    '$bind'(G), '$each'([V-Values, P-Pairs], (P = K-V, call(G, V, K))).
