% library(sort), for the type analysis.

predsort(G, All, Sorted) :-
    '$bind'(G), '$needs'(All, list(any)),
    '$aside'(('$element'(A, All), '$element'(B, All), call(G, _, A, B))),
    '$each'([X-Sorted], '$element'(X, All)).
