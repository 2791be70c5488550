% Prints what SWI-Prolog reads from each file, in the form that test_reader_oracle.py compares:
% a line for the file, then one for each sentence with its offset. Variables are numbered.
:- use_module(library(prolog_source)).

main :-
    set_stream(user_output, encoding(utf8)),
    current_prolog_flag(argv, Files),
    forall(member(File, Files), dump_file(File)).

dump_file(File) :-
    format("file ~w~n", [File]),
    nb_setval(double_quotes, string),
    setup_call_cleanup(prolog_open_source(File, In), dump_terms(In), prolog_close_source(In)).

dump_terms(In) :-
    repeat,
    nb_getval(double_quotes, Quotes),
    Options = [term_position(Position), double_quotes(Quotes)],
    catch(prolog_read_source_term(In, Term, _, Options), _, fail),
    follow_flag(Term),
    (   Term == end_of_file
    ->  !
    ;   stream_position_data(line_count, Position, Line),
        format("~d ", [Line]),
        term_variables(Term, Variables),
        with_output_to(string(Text), dump(Variables, Term)),
        writeln(Text),
        fail
    ).

% library(prolog_source) follows operators, but not this flag.
follow_flag(Term) :-
    (   subsumes_term((:- set_prolog_flag(double_quotes, _)), Term)
    ->  Term = (:- set_prolog_flag(_, Quotes)),
        nb_setval(double_quotes, Quotes)
    ;   true
    ).

dump(Variables, Term) :- var(Term), !, once((nth0(N, Variables, V), V == Term)), format("v~d ", [N]).
dump(_, Term) :- Term == [], !, write('nil ').
dump(_, Term) :- float(Term), !, (Term =:= Term, abs(Term) < inf -> format("f~15e ", [Term]) ; write('special ')).
dump(_, Term) :- number(Term), !, format("n~w ", [Term]).
dump(_, Term) :- string(Term), !, text(s, Term).
dump(_, Term) :- atomic(Term), !, text(a, Term).
dump(_, Term) :- is_dict(Term), !, write('dict ').
dump(Variables, Term) :-
    compound_name_arguments(Term, Name, Arguments),
    length(Arguments, Arity),
    format("c~d", [Arity]),
    (Name == [] -> text(a, '[]') ; text(a, Name)),
    maplist(dump(Variables), Arguments).

text(Kind, Text) :- atom_codes(Text, Codes), atomic_list_concat(Codes, '.', Digits), format("~w~w ", [Kind, Digits]).
