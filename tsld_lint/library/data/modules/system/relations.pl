% Built-ins whose types are best told by plain clauses: see lists.pl.

memberchk(X, [X|_]).
memberchk(X, [_|Xs]) :- memberchk(X, Xs).
