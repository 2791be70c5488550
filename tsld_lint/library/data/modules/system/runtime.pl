% Built-ins that the machine runs as Prolog. Each file here is a module of SWI-Prolog's. A clause
% starts in column 0 with its name. Meta-arguments arrive qualified, and '$name' is either a
% clause here or a primitive in tsld_lint/runtime/.

once(G) :- call(G), !.
ignore(G) :- ( call(G) -> true ; true ).
not(G) :- \+ G.
forall(C, A) :- ( call(C), \+ A -> '$fail_likewise' ; true ).
apply(G, Args) :- Call =.. [call, G|Args], call(Call).
repeat :- between(1, inf, _).
\=(A, B) :- \+ A = B.
\=@=(A, B) :- \+ A =@= B.
subsumes_term(General, Specific) :-
    \+ \+ ( term_variables(Specific, Before), General = Specific,
            term_variables(Before, After), Before == After ).

catch(G, Catcher, Recovery) :-
    '$catch'(Catcher, Caught, Left),
    ( Caught == true -> ( Recovery *-> true ; fail ) ; call(G), '$leave'(Left) ).
catch_with_backtrace(G, Catcher, Recovery) :- catch(G, Catcher, Recovery).
setup_call_cleanup(Setup, G, Cleanup) :- once(Setup), call_cleanup(G, Cleanup).
call_cleanup(G, Cleanup) :-
    (   '$height'(Height), catch(G, E, true), '$deterministic_since'(Height)
    ->  '$settle'(E, Cleanup)
    ;   ignore(Cleanup), fail
    ).
'$settle'(E, Cleanup) :-
    ( var(E) -> ignore(Cleanup) ; ignore(Cleanup), throw(E) ).

findall(T, G, All) :- findall(T, G, All, []).
findall(T, G, All, Tail) :-
    '$bag'(Bag), \+ ( call(G), '$keep'(Bag, T), fail ), '$kept'(Bag, All, Tail).
bagof(T, Goal, Bag) :-
    '$free_variables'(T, Goal, G, Free),
    (   Free == []
    ->  findall(T, G, Found), Found \== [], Bag = Found
    ;   findall(Free-T, G, Pairs), '$groups'(Pairs, Groups), member(Free-Bag, Groups)
    ).
'$groups'(Pairs, Groups) :-
    pairs_keys(Pairs, Keys),
    ( ground(Keys) -> true ; '$unsupported'('free variables that stay unbound') ),
    keysort(Pairs, Sorted), group_pairs_by_key(Sorted, Groups).
setof(T, G, Set) :- bagof(T, G, Bag), sort(Bag, Set).

phrase(Body, List) :- phrase(Body, List, []).
phrase(Body, List, Rest) :- '$input'(List), '$input'(Rest), '$phrase'(Body, List, Rest).
'$input'(List) :- ( ( var(List) ; List == [] ; List = [_|_] ) -> true ; '$expected'(list, List) ).

clause(Head, Body) :- '$clause'(Head, Head, Body, _).
retract(Clause) :-
    strip_module(Clause, _, Plain),
    ( nonvar(Plain), Plain = (Head :- Body) -> true ; Head = Plain, Body = true ),
    '$retracting'(Clause, Head), '$clause'(Clause, Head, Body, Rule), '$erase'(Clause, Head, Rule).
retractall(Head) :-
    ( '$cleared'(Head) -> true ; \+ ( '$clause'(Head, Head, _, Rule), '$erase'(Head, Head, Rule), fail ) ).
flag(Key, Old, New) :- '$get_flag'(Key, Old), ( atom(New) -> V = New ; V is New ), '$set_flag'(Key, V).

plus(A, B, C) :-
    (   nonvar(A), nonvar(B) -> '$numbers'([A, B]), C is A + B
    ;   nonvar(A) -> '$numbers'([A, C]), B is C - A
    ;   '$numbers'([B, C]), A is C - B
    ).
'$numbers'(Xs) :- forall(member(X, Xs), must_be(integer, X)).
divmod(A, B, Q, R) :- must_be(integer, A), must_be(integer, B), Q is A div B, R is A mod B.

with_output_to(Output, G) :-
    '$capture'(Output),
    (   catch(G, E, true)
    ->  '$captured'(Output, Text), ( var(E) -> arg(1, Output, Text) ; throw(E) )
    ;   '$captured'(Output, _), fail
    ).
term_to_atom(T, A) :- ( var(A) -> format(atom(A), '~q', [T]) ; '$read'(A, T) ).
term_string(T, S) :- ( var(S) -> format(string(S), '~q', [T]) ; '$read'(S, T) ).
write_canonical(_) :- ( '$is_dropped' -> true ; '$unsupported'('this style of writing') ).
write_term(T, Options) :-
    (   '$is_dropped' -> true
    ;   Options == [quoted(true)] -> writeq(T)
    ;   '$unsupported'('this style of writing')
    ).

char_type(Char, Type) :- '$character'(Char, C), '$class'(Type, C, char).
code_type(Char, Type) :- '$character'(Char, C), '$class'(Type, C, code).
'$class'(Type, _, _) :- var(Type), !, '$unsupported'('all classes of characters').
'$class'(digit, C, _) :- !, C >= 0'0, C =< 0'9.
'$class'(digit(W), C, _) :- !, C >= 0'0, C =< 0'9, W is C - 0'0.
'$class'(upper, C, _) :- !, C >= 0'A, C =< 0'Z.
'$class'(lower, C, _) :- !, C >= 0'a, C =< 0'z.
'$class'(csymf, C, _) :- !, once(( C =:= 0'_ ; code_type(C, alpha) )).
'$class'(csym, C, _) :- !, once(( code_type(C, csymf) ; code_type(C, digit) )).
'$class'(alpha, C, _) :- !, once(( code_type(C, upper) ; code_type(C, lower) )).
'$class'(alnum, C, _) :- !, C =\= 0'_, code_type(C, csym).
'$class'(space, C, _) :- !, ( C =:= 32 -> true ; C >= 9, C =< 13 ).
'$class'(white, C, _) :- !, memberchk(C, [9, 32]).
'$class'(graph, C, _) :- !, C > 32, C < 127.
'$class'(punct, C, _) :- !, code_type(C, graph), \+ code_type(C, alnum).
'$class'(end_of_line, C, _) :- !, memberchk(C, [10, 13]).
'$class'(ascii, _, _) :- !.
'$class'(cntrl, C, _) :- !, ( C < 32 -> true ; C =:= 127 ).
'$class'(newline, C, _) :- !, C =:= 10.
'$class'(period, C, _) :- !, memberchk(C, `.!?`).
'$class'(quote, C, _) :- !, memberchk(C, [34, 39, 96]).
'$class'(xdigit(W), C, _) :-
    !, once(( nth0(N, `0123456789abcdef`, C) ; nth0(N, `0123456789ABCDEF`, C) )), W = N.
'$class'(upper(Lower), C, Kind) :- !, code_type(C, upper), L is C + 32, '$as'(Kind, L, Lower).
'$class'(lower(Upper), C, Kind) :- !, code_type(C, lower), U is C - 32, '$as'(Kind, U, Upper).
'$class'(_, _, _) :- '$unsupported'('this class of characters').
'$as'(Kind, C, Given) :-
    ( nonvar(Given) -> '$character'(Given, C) ; Kind == code -> Given = C ; char_code(Given, C) ).

% These always succeed, so `check` goes on with the numbers unknown. `run` stops at them.
get_time(T) :- '$outside'([T]).
statistics(Key, Value) :-
    (   memberchk(Key, [runtime, walltime, real_time, system_time])
    ->  '$outside'([Total, Since]), Value = [Total, Since]
    ;   memberchk(Key, [cputime, process_cputime, inferences])
    ->  '$outside'([Value])
    ;   '$unsupported'('this statistic')
    ).
garbage_collect.

unify_with_occurs_check(A, B) :-
    (   var(A) -> ( A == B -> true ; term_variables(B, Vs), \+ ( member(V, Vs), V == A ), A = B )
    ;   var(B) -> unify_with_occurs_check(B, A)
    ;   compound(A), compound(B)
    ->  compound_name_arguments(A, Name, As), compound_name_arguments(B, Name, Bs),
        maplist(unify_with_occurs_check, As, Bs)
    ;   A = B
    ).
?=(A, B) :- ( A == B -> true ; A \= B ).
term_variables(T, Vs, Tail) :- term_variables(T, Found), append(Found, Tail, Vs).
nonground(T, V) :- term_variables(T, [V|_]).
with_mutex(Mutex, G) :- ( atom(Mutex) -> once(G) ; '$unsupported'('anonymous mutexes') ).
get_flag(Key, V) :- '$get_flag'(Key, V).
set_flag(Key, V) :-
    ( ( atom(V) ; number(V) ) -> '$set_flag'(Key, V) ; '$unsupported'('a flag of this type') ).
atom_to_term(A, T, Bindings) :-
    '$read'(A, Read), ( ground(Read) -> T = Read, Bindings = [] ; '$unsupported'('names of variables') ).
atomic_concat(A, B, Both) :- atomic_list_concat([A, B], Both).
atomics_to_string(Parts, S) :- atomics_to_string(Parts, '', S).
atomics_to_string(Parts, Separator, S) :-
    atomic_list_concat(Parts, Separator, Atom), atom_string(Atom, S).
