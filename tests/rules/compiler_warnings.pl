% Loads the files that are named, and prints each warning of style as `kind file line subject`.

:- multifile user:message_hook/3.

user:message_hook(Message, Kind, _) :-
    memberchk(Kind, [warning, error]),
    forall(( source_location(File, Line), said(Message, What, Subject) ),
           format(user_output, "~w\t~w\t~w\t~w~n", [What, File, Line, Subject])).

said(singletons(_, Names), singleton, Name) :-
    member(Name, Names).
said(compiler_warnings(_, Warnings), singleton, Name) :-
    member(Warning, Warnings),
    ( Warning = branch_singleton(Var) ; Warning = negation_singleton(Var) ),
    prolog_load_context(variable_names, Bindings),
    member(Name = Other, Bindings),
    Other == Var.
said(discontiguous(Predicate, _), discontiguous, Name) :-
    strip_module(Predicate, _, Name/_).

load_all :-
    current_prolog_flag(argv, Files),
    forall(member(File, Files), catch(load_files(File, [imports([])]), _, true)).
