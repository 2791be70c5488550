% library(yall), for the machine. The body arrives qualified.

>>(Ps, B) :- '$lambda'(Ps, B, []).
>>(Ps, B, A1) :- '$lambda'(Ps, B, [A1]).
>>(Ps, B, A1, A2) :- '$lambda'(Ps, B, [A1, A2]).
>>(Ps, B, A1, A2, A3) :- '$lambda'(Ps, B, [A1, A2, A3]).
>>(Ps, B, A1, A2, A3, A4) :- '$lambda'(Ps, B, [A1, A2, A3, A4]).
'$lambda'(Head, Body, Args) :-
    ( nonvar(Head), Head = Free/Ps -> true ; Ps = Head, Free = [] ),
    ( is_list(Ps) -> true ; '$unsupported'('parameters that are not a list') ),
    copy_term(Free-Ps-Body, Free-Parameters-Goal),
    '$pass'(Parameters, Args, Extra), apply(Goal, Extra).
'$pass'([], Extra, Extra).
'$pass'([P|Ps], Args, Extra) :-
    (   Args = [A|As] -> P = A, '$pass'(Ps, As, Extra)
    ;   '$unsupported'('more parameters than arguments')
    ).
