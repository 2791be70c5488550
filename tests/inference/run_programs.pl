% Runs each program of a file of program(Text, Queries) facts. For each it prints `program`, then
% `mark N` for the goals that succeeded and `answer Term` for some answers.
:- dynamic marked/1.
% An inference limit must never interrupt autoloading.
:- use_module([library(aggregate), library(apply), library(error), library(lists), library(pairs)]).
:- use_module([library(solution_sequences), library(terms), library(yall)]).

mark(Line) :- ( marked(Line) -> true ; assertz(marked(Line)) ).

main :-
    current_prolog_flag(argv, [File]),
    style_check(-singleton),
    read_file_to_terms(File, Programs, []),
    forall(nth1(N, Programs, program(Text, Queries)), run(N, Text, Queries)).

run(N, Text, Queries) :-
    writeln(program),
    flush_output,
    retractall(marked(_)),
    atom_concat(program_, N, Module),
    open_string(Text, In),
    forall(read_clause_from(In, Clause), catch(assertz(Module:Clause), _, true)),
    forall(member(Query, Queries), answers(Module, Query)),
    forall(marked(Line), format("mark ~d~n", [Line])).

read_clause_from(In, Clause) :- repeat, read(In, Clause), ( Clause == end_of_file -> !, fail ; true ).

answers(Module, Text) :-
    term_string(Query, Text),
    catch(call_with_inference_limit(forall(limit(8, Module:Query), show(Query)), 1500, _), _, true).

show(Answer) :-
    (   acyclic_term(Answer), term_size(Answer, Size), Size < 60
    ->  format(string(Line), "answer ~k", [Answer]), sig_atomic(writeln(Line))
    ;   true
    ).
