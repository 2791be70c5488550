% library(dcg/basics), for the machine, with each rule translated.

eos([], []).
remainder(Rest, Rest, []).
string([], S, S).
string([C|Cs], [C|S0], S) :- string(Cs, S0, S).
string_without(End, Cs, S0, S) :-
    ( string(End) -> string_codes(End, Stops) ; Stops = End ), '$until'(Stops, Cs, S0, S).
'$until'(Stops, [C|Cs], [C|S0], S) :- \+ memberchk(C, Stops), !, '$until'(Stops, Cs, S0, S).
'$until'(_, [], S, S).
blank([C|S], S) :- nonvar(C), code_type(C, space).
blanks(S0, S) :- ( blank(S0, S1) -> blanks(S1, S) ; S = S0 ).
white([C|S], S) :- nonvar(C), code_type(C, white).
whites(S0, S) :- ( white(S0, S1) -> whites(S1, S) ; S = S0 ).
nonblank(C, [C|S], S) :- code_type(C, graph).
nonblanks(Cs, S0, S) :- '$most'(graph, Cs, S0, S).
digit(C, [C|S], S) :- code_type(C, digit).
digits(Cs, S0, S) :- '$most'(digit, Cs, S0, S).
'$most'(Class, [C|Cs], [C|S0], S) :- code_type(C, Class), !, '$most'(Class, Cs, S0, S).
'$most'(_, [], S, S).

integer(I, S0, S) :- nonvar(I), !, format(codes(Cs), '~d', [I]), append(Cs, S, S0).
integer(I, S0, S) :- '$signed'(Cs, S0, S), number_codes(I, Cs).
'$signed'(Cs, S0, S) :-
    ( S0 = [C|S1], memberchk(C, `+-`) -> Cs = [C, D|Ds] ; S1 = S0, Cs = [D|Ds] ),
    digits([D|Ds], S1, S).
number(N, S0, S) :- nonvar(N), !, must_be(number, N), number_codes(N, Cs), append(Cs, S, S0).
number(N, S0, S) :-
    '$signed'(Whole, S0, S1),
    ( S1 = [0'.|S2], digits([D|Ds], S2, S3) -> Fraction = [0'., D|Ds] ; Fraction = [], S3 = S1 ),
    ( S3 = [E|_], memberchk(E, `eE`) -> '$unsupported'(exponents) ; S = S3 ),
    append(Whole, Fraction, Cs), number_codes(N, Cs).
atom(A, S0, S) :- must_be(ground, A), format(codes(Cs), '~w', [A]), append(Cs, S, S0).
