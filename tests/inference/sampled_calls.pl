% For each Name/Arity on the command line, prints clauses `t :- Call, Variables = Values.` for
% calls with sample arguments that succeed.
:- use_module('../library/signature_samples').
:- use_module([library(aggregate), library(apply), library(assoc), library(error), library(lists)]).
:- use_module([library(option), library(ordsets), library(pairs), library(random), library(terms)]).

argument(Term) :- sample(Term), Term \== '$input', Term \== '$output', Term \== 100000000000000000000.
argument(Closure) :- member(Closure, [atom, succ, plus, =, compare, true, member(_, [1])]).

main :-
    set_random(seed(1)),
    findall(Term, argument(Term), Samples),
    current_prolog_flag(argv, Names),
    forall(( member(Text, Names), term_string(Name/Arity, Text), between(1, 1500, _) ),
           try(Name, Arity, Samples)).

try(Name, Arity, Samples) :-
    length(Arguments, Arity),
    maplist(choose(Samples), Arguments),
    Goal =.. [Name|Arguments],
    term_variables(Goal, Variables),
    copy_term(Goal-Variables, Call-Values),
    (   catch(call_with_inference_limit(Call, 5000, Result), _, fail),
        Result \== inference_limit_exceeded,
        term_size(Values, Size), Size < 200, acyclic_term(Values)
    ->  format("~k.~n", [(t :- Goal, Variables = Values)])
    ;   true
    ).

choose(Samples, Argument) :-
    ( maybe(0.3) -> true ; random_member(Sample, Samples), copy_term(Sample, Argument) ).
