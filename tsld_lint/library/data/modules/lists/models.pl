% library(lists), for the type analysis.

% Either list may be the one that is given, and each has the items of the other.
reverse(Xs, Ys) :-
    '$each'([_-Xs, _-Ys], true),
    '$each'([Y-Ys], '$element'(Y, Xs)),
    '$each'([X-Xs], '$element'(X, Ys)).
