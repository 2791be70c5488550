/*  Holds signatures against SWI-Prolog, and prints one line for each that it refutes.

        swipl signature_driver.pl -- signatures TYPES_FILE MODULE SIGNATURE_FILE LIBRARY...
        swipl signature_driver.pl -- functions FUNCTION_FILE

    For another system, `calls` prints calls for signature_runner.pl to make there, and `answers`
    judges what that printed.

        swipl signature_driver.pl -- calls TYPES_FILE SIGNATURE_FILE NAME/ARITY...
        swipl signature_driver.pl -- answers TYPES_FILE SIGNATURE_FILE ANSWER_FILE

    Run it in an empty folder. Only the lines after a `% sampled` comment are called with samples;
    the rest are called only as signature_examples.pl says.
*/

:- module(signature_driver, []).
:- use_module(signature_types).
:- use_module(signature_samples).
:- use_module(signature_examples).
:- initialization(main, main).

:- dynamic line/4, success/1, refuted/1.

main :-
    current_prolog_flag(argv, Argv),
    set_random(seed(1)),
    run(Argv).

run([signatures, Types, Module, File|Libraries]) :-
    load_types(Types),
    % A library that has moved has several paths, of which a release may lack some.
    (   Module == system
    ->  true
    ;   once((member(Library, Libraries), exists_source(library(Library)))),
        use_module(library(Library), [])
    ),
    % Autoloading in the middle of a call would spend its inferences; this does it now.
    set_prolog_flag(autoload, false),
    set_prolog_flag(autoload, true),
    read_signatures(File),
    forall((distinct(Key, line(Key, _, _, _)), in_this_release(Module, Key)),
           check_predicate(Module, Key)).
run([calls, Types, File|Wanted]) :-
    load_types(Types),
    read_signatures(File),
    forall(distinct(Goal, portable_call(Wanted, Goal)),
           ( numbervars(Goal, 0, _),
             write_term(Goal, [quoted(true), numbervars(true), fullstop(true), nl(true)])
           )).
run([answers, Types, File, AnswerFile]) :-
    load_types(Types),
    nil_is_an_atom,
    read_signatures(File),
    read_file_to_terms(AnswerFile, Answers, []),
    forall(member(Before-After, Answers), judge(Before, After, '$input', '$output')),
    forall(refuted(Text), format("no line covers ~s~n", [Text])).
run([functions, File]) :-
    read_file_to_terms(File, Functions, []),
    forall(( member(Flags, [ [], [prefer_rationals-true], [iso-true] ]),
             current_arithmetic_function(Head)
           ),
           with_flags(Flags, check_function(Head, Functions))).

read_signatures(File) :-
    read_file_to_string(File, Text, []),
    string_lines(Text, Lines),
    foldl(read_line, Lines, unsampled, _).

read_line("% sampled", _, sampled) :- !.
read_line("% not sampled", _, unsampled) :- !.
read_line(Line, Section, Section) :-
    (   ( Line == "" ; sub_string(Line, 0, _, _, "%") )
    ->  true
    ;   term_string(Signature, Line),
        functor(Signature, Name, Arity),
        ( sub_string(Line, _, _, 0, "% intended") -> Claim = intended ; Claim = exact ),
        assertz(line(Name/Arity, Signature, Claim, Section))
    ).

% Predicates

in_this_release(Module, Name/Arity) :-
    functor(Head, Name, Arity),
    predicate_property(Module:Head, defined).

check_predicate(Module, Key) :-
    retractall(success(_)),
    retractall(refuted(_)),
    Key = Name/Arity,
    functor(Goal, Name, Arity),
    forall(example(Module, Goal, Setup), (call(Setup), try(Module, Goal))),
    (   line(Key, _, _, unsampled)
    ->  true
    ;   forall(first_call(Key, Goal), try(Module, Goal)),
        forall((some_success(Seed), variation(Seed, Goal)), try(Module, Goal)),
        ( success(_) -> true ; format("~q: no call succeeded~n", [Key]) )
    ),
    forall(limit(4, refuted(Text)), format("~q: no line covers ~s~n", [Key, Text])).

first_call(Name/Arity, Goal) :-
    functor(Goal, Name, Arity),
    Goal =.. [_|Arguments],
    (   line(Name/Arity, Signature, _, _),
        Signature =.. [_|Forms],
        between(1, 60, _),
        maplist(example_argument, Forms, Arguments)
    ;   Arity =< 2
    ->  maplist(sample, Arguments)
    ;   findall(Term, sample(Term), Samples),
        between(1, 300, _),
        maplist(random_argument(Samples), Arguments)
    ).

random_argument(Samples, Argument) :-
    ( maybe(0.3) -> true ; random_member(Sample, Samples), copy_term(Sample, Argument) ).

% Random calls seldom succeed, so calls that did are changed one argument at a time.
some_success(Seed) :-
    findall(Goal, success(Goal), Goals),
    random_permutation(Goals, Shuffled),
    ( Goals = [Seed|_] ; limit(6, member(Seed, Shuffled)) ).

variation(Seed, Goal) :-
    Seed =.. [Name|Arguments],
    select(Old, Arguments, New, Changed),
    ( sample(New) ; spelling(Old, New) ),
    (   Final = Changed
    ;   findall(Other, select(_, Changed, _, Other), Others),
        random_member(Final, Others)
    ),
    Goal =.. [Name|Final].

try(Module, Template) :-
    current_input(In),
    current_output(Out),
    setup_call_cleanup(
        memory_streams(Input, Output),
        forall(answer(Module, Template, Input, Output, Before, After),
               judge(Before, After, Input, Output)),
        ( set_input(In),
          set_output(Out),
          forall(member(Stream, [Input, Output]), catch(close(Stream), error(_, _), true))
        )).

memory_streams(Input, Output) :-
    open_string("1. a. \n", Input),
    open_null_stream(Output),
    set_input(Input),
    set_output(Output).

answer(Module, Template, Input, Output, Before, After) :-
    replace(['$input'-Input, '$output'-Output], Template, After),
    copy_term(After, Before),
    ( Module == clpfd -> Limit = 20000 ; Limit = 1000 ),
    limit(3, catch(call_with_inference_limit(Module:After, Limit, Outcome), _, fail)),
    Outcome \== inference_limit_exceeded,
    acyclic_term(After).

replace(Pairs, Term, Replaced) :-
    (   atomic(Term), memberchk(Term-Other, Pairs)
    ->  Replaced = Other
    ;   compound(Term), \+ is_dict(Term)
    ->  mapargs(replace(Pairs), Term, Replaced)
    ;   Replaced = Term
    ).

judge(Before, After, Input, Output) :-
    functor(After, Name, Arity),
    (   line(Name/Arity, Signature, _, _),
        covers(Signature, Before, After)
    ->  copy_term_nat(After, Plain),
        replace([Input-'$input', Output-'$output'], Plain, Seed),
        assertz(success(Seed))
    ;   line(Name/Arity, _, intended, _),
        \+ ( line(Name/Arity, Signature, _, _), accepts(Signature, Before) )
    ->  true
    ;   copy_term_nat(Before-After, Call-Answer),
        numbervars(Call-Answer, 0, _, [singletons(true)]),
        format(string(Text), "~q, which gives ~q", [Call, Answer]),
        ( refuted(Text) -> true ; assertz(refuted(Text)) )
    ).

% Other systems

portable_call(Wanted, Goal) :-
    distinct(Name/Arity, line(Name/Arity, _, _, sampled)),
    format(atom(Key), "~w/~w", [Name, Arity]),
    memberchk(Key, Wanted),
    first_call(Name/Arity, Goal),
    forall(sub_term(Part, Goal), portable(Part)),
    % Other systems have no inference limit, and a search for a list may never end.
    \+ ( arg(1, Goal, First), is_of_type(list_or_partial_list, First), \+ is_list(First),
         memberchk(Name, [append, delete, length, permutation, reverse, subtract, sum_list]) ).

portable(Term) :- ( var(Term) ; float(Term) ; Term == [] ), !.
portable(Term) :- integer(Term), !, Term < 1000.
portable(Term) :- atom(Term), !, \+ memberchk(Term, ['$input', '$output', '[]']).
portable(Term) :- compound(Term), \+ is_dict(Term), \+ compound_name_arity(Term, _, 0).

% Arithmetic functions

with_flags([], Goal) :-
    call(Goal).
with_flags([Flag-Value|Flags], Goal) :-
    current_prolog_flag(Flag, Old),
    setup_call_cleanup(set_prolog_flag(Flag, Value),
                       with_flags(Flags, Goal),
                       set_prolog_flag(Flag, Old)).

check_function(Head, Functions) :-
    Head =.. [Name|Operands],
    (   maplist(operand, Operands),
        catch(Value is Head, error(_, _), fail),
        \+ predicts(Functions, Name, Operands, Value)
    ->  format("no line covers ~q = ~q~n", [Head, Value])
    ;   true
    ).

operand(Operand) :-
    member(Operand, [0, 1, 2, 3, -1, -2, 0.0, 1.0, 0.5, -2.5, 1r2, -3r2, to_nearest]).

% A wider line may be chosen when less is known, so every line that applies must be right.
predicts(Functions, Name, Operands, Value) :-
    findall(Result,
            ( member(function(Pattern, Result), Functions),
              Pattern =.. [Name|Types],
              maplist(has_type, Types, Operands)
            ),
            Results),
    Results \== [],
    forall(member(Result, Results), has_type(Result, Value)).

has_type(Type, Value) :-
    ( Type == any -> true ; call(Type, Value) ).
