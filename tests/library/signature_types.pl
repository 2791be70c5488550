/*  The meaning of the signature language, written independently of the linter's own lattice. */

:- module(signature_types, [load_types/1, nil_is_an_atom/0, covers/3, accepts/2, example_argument/2]).

:- dynamic named/2, nil_in/1.

load_types(File) :-
    read_file_to_terms(File, Terms, []),
    forall(member(type(Name, Type), Terms), assertz(named(Name, Type))).

% As it is in the traditional dialects.
nil_is_an_atom :-
    assertz(nil_in(atom)),
    assertz(nil_in(callable)).

%!  covers(+Signature, +Before, +After) is semidet.
%   The line allows a call that stood as Before and succeeded as After.

covers(Signature, Before, After) :-
    Signature =.. [_|Forms],
    Before =.. [_|Given],
    After =.. [_|Results],
    foldl(argument, Forms, Given, Results, Parts, []),
    forall(member(out(Parameter, Part), Parts), among_inputs(Parameter, Part, Parts)).

among_inputs(Parameter, Part, Parts) :-
    member(in(Other, Input), Parts),
    Other == Parameter,
    Input == Part,
    !.

argument(Form, _, Result) --> { var(Form) }, !, [out(Form, Result)].
argument(+Type, Given, Result) --> !, { nonvar(Given) }, holds(Type, Result, in).
argument(Made/_, Given, Result) --> { var(Given) }, !, holds(Made, Result, out).
argument(_/Accepted, _, Result) --> !, holds(Accepted, Result, out).
argument(Type, _, Result) --> holds(Type, Result, out).

%!  accepts(+Signature, +Before) is semidet.
%   The call's inputs are well typed by this line.

accepts(Signature, Before) :-
    Signature =.. [_|Forms],
    Before =.. [_|Given],
    maplist(accepted, Forms, Given).

accepted(Form, _) :- var(Form), !.
accepted(+Type, Given) :- !, nonvar(Given), holds(Type, Given, in, _, []).
accepted(_, Given) :- var(Given), !.
accepted(Form, Given) :- argument(Form, Given, Given, _, []).

% Every ground instance of the term lies in the type. Lists what stands at type parameters.
holds(Type, Term, Side) --> { var(Type) }, !, { Part =.. [Side, Type, Term] }, [Part].
holds(any, _, _) --> !.
holds((A ; B), Term, Side) --> !, ( holds(A, Term, Side) -> [] ; holds(B, Term, Side) ).
holds(Name, Term, Side) --> { named(Name, Type) }, !, holds(Type, Term, Side).
holds(Type, Term, _) --> { var(Term) }, !, { constrained(Type, Term) }.
holds(Type, [], _) --> { nil_in(Type) }, !.
holds(list(Type), Term, Side) -->
    !,
    ( { Term == [] } -> [] ; holds(nonempty(Type), Term, Side) ).
holds(nonempty(Type), Term, Side) --> !, holds([Type|list(Type)], Term, Side).
holds(is(Constant), Term, _) --> !, { Term == Constant }.
holds(term(Shape), Term, Side) --> !, shaped(Shape, Term, Side).
holds(Type, Term, Side) --> { compound(Type) }, !, shaped(Type, Term, Side).
holds(Type, Term, _) --> { primitive(Type, Test) -> call(Test, Term) ; existence_error(type, Type) }.

shaped(Shape, Term, Side) -->
    { compound(Term),
      compound_name_arguments(Shape, Name, Types),
      compound_name_arguments(Term, Name, Arguments)
    },
    foldl(holds_on(Side), Types, Arguments).

holds_on(Side, Type, Term) --> holds(Type, Term, Side).

% A constrained variable has only the instances that its constraint allows.
constrained(Type, Variable) :-
    Type == fd_variable,
    get_attr(Variable, clpfd, _).
constrained(fd_expression, _).

primitive([], ==([])).
primitive(blob, handle).
primitive(dict, is_dict).
primitive(fd_variable, integer).
primitive(callable, atom_or_compound).
primitive(Type, Type) :-
    memberchk(Type, [ integer, float, rational, number, atom, string, atomic, compound, nonvar,
                      evaluable, fd_expression ]).

handle(Term) :- blob(Term, _), \+ atom(Term), Term \== [].

atom_or_compound(Term) :- ( atom(Term) -> true ; compound(Term) ).

evaluable(Term) :- var(Term), !, fail.
evaluable(Term) :- number(Term), !.
evaluable(Term) :- string(Term), !, string_length(Term, 1).
evaluable([Item]) :- !, ( integer(Item) -> true ; atom(Item) ).
evaluable(Term) :-
    callable(Term),
    Term \= _:_,
    current_arithmetic_function(Term),
    forall(( compound(Term), arg(_, Term, Operand) ), evaluable(Operand)).

% A variable that propagation has simplified away, as in X #= X, still counts.
fd_expression(Term) :- ( var(Term) ; integer(Term) ), !.
fd_expression(Term) :-
    compound(Term),
    compound_name_arguments(Term, Name, Operands),
    length(Operands, Arity),
    memberchk(Name/Arity, [ (+)/2, (-)/2, (*)/2, (//)/2, (div)/2, (mod)/2, (rem)/2, (rdiv)/2, (^)/2,
                            min/2, max/2, (<<)/2, (>>)/2, (/\)/2, (\/)/2, (xor)/2, (-)/1, (\)/1,
                            abs/1, msb/1, lsb/1, popcount/1, (?)/1, (#)/1 ]),
    maplist(fd_expression, Operands).

%!  example_argument(+Form, -Term) is det.
%   A random argument that the form allows at a call.

example_argument(Form, Term) :-
    (   nonvar(Form), Form = +Type
    ->  example(Type, Term)
    ;   maybe(0.7)
    ->  true
    ;   nonvar(Form), Form = _/Accepted
    ->  example(Accepted, Term)
    ;   example(Form, Term)
    ).

example(Type, Term) :- var(Type), !, example(any, Term).
example((A ; B), Term) :- !, ( maybe(0.4) -> example(A, Term) ; example(B, Term) ).
example(Name, Term) :- named(Name, Type), !, example(Type, Term).
example(list(Type), Terms) :-
    !,
    random_between(0, 3, Length),
    length(Terms, Length),
    maplist(example(Type), Terms).
example(nonempty(Type), Terms) :- !, example([Type|list(Type)], Terms).
example(is(Constant), Constant) :- !.
example(term(Shape), Term) :- !, mapargs(example, Shape, Term).
example(Shape, Term) :- compound(Shape), !, mapargs(example, Shape, Term).
example(Type, Term) :-
    ( examples(Type, Terms) -> random_member(Term, Terms) ; existence_error(type, Type) ).

examples(any, [a, b, 1, 2, 1.5, "s", [], [a], f(x), k-1, _]).
examples([], [[]]).
examples(integer, [0, 1, 1, 2, 3, 49, 97]).
examples(float, [0.5, 2.0]).
examples(rational, [1, 1r2]).
examples(number, [1, 2, 0.5]).
examples(atom, [a, b, abc, '1', '']).
examples(string, ["a", "abc", "1"]).
examples(blob, ['$input', '$output']).
examples(nonvar, [a, 1, "s", [], f(_)]).
examples(atomic, [a, 1, "s"]).
examples(compound, [f(x), a-1, a=1, a(_)]).
examples(callable, [a, f(x), a(_)]).
examples(dict, [_{a:1}, t{a:1, b:x}]).
examples(evaluable, [1, 2.5, 1+1, pi, "a"]).
examples(fd_variable, [0, 1, 2, _]).
examples(fd_expression, [1, 2, _, _+1, 2*_]).
