% Builds the atoms in which npm's builds of Prolog answer. Standard Prolog only, but for member/2.

:- use_module(library(lists)).
:- dynamic(piece/1).

% One line of words for each answer of the goal.
rows(Row, Goal, _) :-
    call(Goal),
    ( member(Word, Row), add(Word), add(' ') ; add('\n') ),
    fail.
rows(_, _, Out) :- text(Out).

% Before-After for each sample that succeeds, in a form that SWI-Prolog reads. Each is also tried
% with its lists of chars packed, as a literal in double quotes would be. The test supplies
% sample/2, and attempt/1, which gives up on a call that does not end.
results(Topic, _) :-
    sample(Topic, Written),
    ( Goal = Written ; packed(Written, Goal) ),
    copy_term(Goal, Before),
    catch(attempt(Goal), _, fail),
    acyclic_term(Goal),
    term_variables(Before-Goal, Variables),
    add_term(Before-Goal, Variables),
    add(' .\n'),
    fail.
results(_, Out) :- text(Out).

packed(Goal, Packed) :-
    Goal =.. [Name|Arguments],
    pack(Arguments, Others, Changed),
    Changed == true,
    Packed =.. [Name|Others].

pack([], [], _).
pack([Argument|Arguments], [Other|Others], Changed) :-
    (   Argument \== [], ground(Argument), catch(atom_chars(Atom, Argument), _, fail)
    ->  atom_chars(Atom, Other),
        Changed = true
    ;   Other = Argument
    ),
    pack(Arguments, Others, Changed).

add_term(Term, Variables) :- var(Term), !, add('V'), add_position(Variables, Term, 0).
add_term(Term, _) :- ( number(Term) ; Term == [] ), !, add(' '), add(Term).
add_term(Term, _) :- atom(Term), !, add_quoted(Term).
add_term([Head|Tail], Variables) :-
    !,
    add('['), add_term(Head, Variables), add('|'), add_term(Tail, Variables), add(']').
add_term(Term, Variables) :-
    Term =.. [Name, First|Rest],
    add_quoted(Name), add('('), add_term(First, Variables),
    \+ ( member(Next, Rest), add(','), add_term(Next, Variables), fail ),
    add(')').

add_position([Variable|_], Term, Position) :- Variable == Term, !, add(Position).
add_position([_|Variables], Term, Before) :-
    Position is Before + 1,
    add_position(Variables, Term, Position).

add_quoted(Atom) :-
    atom_chars(Atom, Chars),
    add(''''),
    \+ ( member(Char, Chars), add_escaped(Char), fail ),
    add('''').

add_escaped(Char) :- ( Char == '''' ; Char == (\) ), !, add(\), add(Char).
add_escaped(Char) :- ( Char @< ' ' -> add(?) ; add(Char) ).

add(Word) :-
    (   number(Word)
    ->  number_chars(Word, Chars)
    ;   Word == []
    ->  Chars = ['[', ']']
    ;   atom_chars(Word, Chars)
    ),
    assertz(piece(Chars)).

text(Out) :-
    findall(Char, (piece(Chars), member(Char, Chars)), All),
    retractall(piece(_)),
    atom_chars(Out, All).
