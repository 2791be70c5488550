% library(lists), for the machine.

member(X, [Y|Ys]) :- '$member'(Ys, X, Y).
'$member'(_, X, X).
'$member'([Y|Ys], X, _) :- '$member'(Ys, X, Y).

append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).
append(Lists, All) :- must_be(list, Lists), '$concatenate'(Lists, All).
'$concatenate'([], []).
'$concatenate'([List|Lists], All) :- append(List, Rest, All), '$concatenate'(Lists, Rest).
prefix(Part, Whole) :- append(Part, _, Whole).

select(X, [X|Xs], Xs).
select(X, [Y|Xs], [Y|Ys]) :- select(X, Xs, Ys).
select(X, [X|Xs], Y, [Y|Xs]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).
selectchk(X, Xs, Ys) :- select(X, Xs, Rest), !, Ys = Rest.
nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Zs]) :- nextto(X, Y, Zs).
last([X|Xs], Last) :- '$last'(Xs, X, Last).
'$last'([], X, X).
'$last'([X|Xs], _, Last) :- '$last'(Xs, X, Last).
same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).
proper_length(Xs, N) :- is_list(Xs), length(Xs, Length), N = Length.
reverse(Xs, Ys) :- '$reverse'(Xs, Ys, [], Ys).
'$reverse'([], [], Ys, Ys).
'$reverse'([X|Xs], [_|Bound], Done, Ys) :- '$reverse'(Xs, Bound, [X|Done], Ys).
permutation(Xs, Ys) :-
    ( is_list(Xs) -> length(Xs, N), length(Ys, N) ; length(Ys, N), length(Xs, N) ), '$permute'(Xs, Ys).
'$permute'([], []).
'$permute'([X|Xs], [Y|Ys]) :- select(Y, [X|Xs], Rest), '$permute'(Rest, Ys).

nth0(I, Xs, X) :- '$nth'(I, 0, Xs, X, _).
nth0(I, Xs, X, Rest) :- ( var(I) -> true ; must_be(nonneg, I) ), '$nth'(I, 0, Xs, X, Rest).
nth1(I, Xs, X) :- '$nth'(I, 1, Xs, X, _).
nth1(I, Xs, X, Rest) :-
    ( var(I) -> true ; must_be(positive_integer, I) ), '$nth'(I, 1, Xs, X, Rest).
'$nth'(I, Base, Xs, X, Rest) :-
    (   var(I) -> '$each_place'(Xs, Base, I, X, Rest)
    ;   must_be(integer, I), Skip is I - Base, Skip >= 0, '$at_place'(Xs, Skip, X, Rest)
    ).
'$each_place'([X|Rest], I, I, X, Rest).
'$each_place'([Y|Ys], N, I, X, [Y|Rest]) :- M is N + 1, '$each_place'(Ys, M, I, X, Rest).
'$at_place'([Y|Ys], N, X, Rest) :-
    ( N =:= 0 -> X = Y, Rest = Ys ; M is N - 1, Rest = [Y|More], '$at_place'(Ys, M, X, More) ).

delete([], _, []).
delete([X|Xs], Y, Kept) :- ( X \= Y -> Kept = [X|More] ; Kept = More ), delete(Xs, Y, More).
subtract(Xs, Ys, Zs) :- '$sift'(Xs, Ys, _, Zs, []).
intersection(Xs, Ys, Zs) :- '$sift'(Xs, Ys, Zs, _, []).
union(Xs, Ys, Zs) :- '$sift'(Xs, Ys, _, Zs, Ys).
subset(Xs, Ys) :- '$sift'(Xs, Ys, _, [], []).
'$sift'([], _, In, Out, Tail) => In = [], Out = Tail.
'$sift'([X|Xs], Ys, In, Out, Tail) =>
    ( memberchk(X, Ys) -> In = [X|Ins], Out = Outs ; In = Ins, Out = [X|Outs] ),
    '$sift'(Xs, Ys, Ins, Outs, Tail).
list_to_set(Xs, Set) :- must_be(list, Xs), '$distinct'(Xs, Found), Set = Found.
'$distinct'([], []).
'$distinct'([X|Xs], [X|Ys]) :- exclude(==(X), Xs, Others), '$distinct'(Others, Ys).
is_set(Xs) :- is_list(Xs), sort(Xs, Set), same_length(Xs, Set).
flatten(Nested, Flat) :- '$flatten'(Nested, Found, []), Flat = Found.
'$flatten'(X, Flat, Tail) :-
    (   X == [] -> Flat = Tail
    ;   nonvar(X), X = [Y|Ys] -> '$flatten'(Y, Flat, Middle), '$flatten'(Ys, Middle, Tail)
    ;   Flat = [X|Tail]
    ).
clumped([], []).
clumped([X|Xs], [X-N|Runs]) :- '$run'(Xs, X, 1, N, Rest), clumped(Rest, Runs).
'$run'(Xs, X, N0, N, Rest) :-
    ( Xs = [Y|Ys], Y == X -> N1 is N0 + 1, '$run'(Ys, X, N1, N, Rest) ; N = N0, Rest = Xs ).

sum_list(Xs, Sum) :- '$sum'(Xs, 0, Sum).
'$sum'([], Sum0, Sum) => Sum = Sum0.
'$sum'([X|Xs], Sum0, Sum) => Sum1 is Sum0 + X, '$sum'(Xs, Sum1, Sum).
max_list([], _) => fail.
max_list([X|Xs], Max) => '$fold'(Xs, max, X, Max).
min_list([], _) => fail.
min_list([X|Xs], Min) => '$fold'(Xs, min, X, Min).
'$fold'([], _, V0, V) => V = V0.
'$fold'([X|Xs], F, V0, V) => E =.. [F, V0, X], V1 is E, '$fold'(Xs, F, V1, V).
max_member(Max, Xs) :- sort(0, @>=, Xs, [Max|_]).
min_member(Min, Xs) :- sort(0, @=<, Xs, [Min|_]).
numlist(Low, High, Ns) :-
    must_be(integer, Low), must_be(integer, High), Low =< High,
    findall(N, between(Low, High, N), Ns).
selectchk(X, Xs, Y, Ys) :- select(X, Xs, Y, Ys), !.
