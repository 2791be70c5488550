% List predicates whose types are best told by plain clauses. These are analysed, never run, so
% each may have more answers than the real one but must not have fewer.

member(X, [X|_]).
member(X, [_|Xs]) :- member(X, Xs).

append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

select(X, [X|Xs], Xs).
select(X, [Y|Xs], [Y|Ys]) :- select(X, Xs, Ys).
select(X, [X|Xs], Y, [Y|Xs]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).

selectchk(X, Xs, Ys) :- select(X, Xs, Ys).

nth0(N, Xs, X) :- '$type'(N, integer), member(X, Xs).
nth1(N, Xs, X) :- '$type'(N, integer), member(X, Xs).

last([X], X).
last([_|Xs], X) :- last(Xs, X).

nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Xs]) :- nextto(X, Y, Xs).
