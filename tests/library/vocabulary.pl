/*  Puts every name that SWI-Prolog knows at each place where a signature has a closed list of
    atoms or functors, and gives the calls that succeed, one a line.
*/

:- module(vocabulary, [working_calls/1]).
:- use_module(library(clpfd)).

working_calls(Text) :-
    findall(Name, known_name(Name), Names),
    findall(Line,
            ( place(Arities, Word, Goal),
              member(Arity, Arities),
              member(Name, Names),
              functor(Word, Name, Arity),
              ( succeeds(Goal) -> true ; Arity > 0, ones(Word), succeeds(Goal) ),
              numbervars(Goal, 0, _, [singletons(true)]),
              format(atom(Line), "~W~n", [Goal, [quoted(true), numbervars(true), ignore_ops(true)]])
            ),
            Lines),
    atomic_list_concat(Lines, Text).

ones(Word) :- term_variables(Word, Ones), maplist(=(1), Ones).

succeeds(Goal) :- \+ \+ catch(Goal, _, fail).

% The system's private names and its long ones would only make the search slow.
known_name(Name) :-
    current_atom(Name),
    atom_length(Name, Length),
    between(1, 14, Length),
    downcase_atom(Name, Name),
    \+ ( member(Char, [$, ' ', :]), sub_atom(Name, _, _, _, Char) ).

% The arities that are tried, the place, and the call.
place([1], W, char_type(Char, W)) :- member(Char, [a, '1', '(', '"']).
place([0], W, compare(W, 1, 2)).
place([0], W, between(1, W, 2)).
place([0], W, op(200, W, vocabulary_trial)).
place([0], W, (open(trial, W, S), close(S))) :- open(trial, write, Out), close(Out).
place([0], W, (open_string("a", S), seek(S, 0, W, _))).
place([1, 2], W, format(W, "", [])).
place([3, 6, 9], W, date_time_stamp(W, _)).
place([3, 6, 9], W, date_time_value(year, W, _)).
place([0, 1, 2], W, in(1, W)).
place([0], W, in(_, '..'(W, 1))).
place([0], W, in(_, '..'(1, W))).
place([0], W, sum([_], W, 1)).
place([1, 2], W, #=(_, W)).
place([5], W, uri_data(scheme, W, _)) :- exists_source(library(uri)).
