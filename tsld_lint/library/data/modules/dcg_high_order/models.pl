% library(dcg/high_order), for the type analysis.

sequence(G, Items, S0, S) :-
    '$bind'(G-S0-S), '$each'([X-Items], ('$bind'(A-B), call(G, X, A, B))).
sequence(G, Separator, Items, S0, S) :-
    '$later'('$grammar'(Separator, _, _)), sequence(G, Items, S0, S).
sequence(Start, G, Separator, End, Items, S0, S) :-
    '$later'('$grammar'(Start, _, _)), '$later'('$grammar'(End, _, _)),
    sequence(G, Separator, Items, S0, S).
optional(Match, Default, S0, S) :- ( '$grammar'(Match, S0, S) -> true ; '$grammar'(Default, S0, S) ).
