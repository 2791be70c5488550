/*  The terms with which signatures are tried. None names a path outside the working folder or a
    standard stream; '$input' and '$output' are replaced by fresh streams in memory.
*/

:- module(signature_samples, [sample/1, spelling/2]).

sample(Term) :-
    member(Term,
           [ _, 0, 1, 2, -1, 97, 100000000000000000000, 1.0, 0.5, 1r2,
             a, abc, '', '1', 'A', true, inf, pi, end_of_file, '[]', t,
             "a", "abc", "", "1", [], '$input', '$output',
             [a], [a, b], ['1'], [97], [49], [97, 98], [1, 2], [a, 98], ["a"], [0.5], [_], [_, _],
             [abc, 1, "s"], [[]], [[a], [b]], [a-1], [a-1, b-2], [a=1], [f(x)], [1+1],
             [a|_], [97|_], [a-1|_], [a|b],
             f(x), f(_), f(), f(a, b), a-1, a=1, 1+1, a/1, m:a, m:[], _{}, _{a:1}
           ]).

%!  spelling(+Term, -Other) is nondet.
%   Other is what a lenient predicate might take in place of Term.

spelling(Term, Other) :-
    ( is_list(Term) -> catch(text_to_string(Term, Text), error(_, _), fail) ; Text = Term ),
    ( atom(Text) ; string(Text) ; number(Text) ),
    format(string(String), "~w", [Text]),
    (   Other = String
    ;   atom_string(Other, String)
    ;   string_codes(String, Other)
    ;   string_chars(String, Other)
    ;   catch(number_string(Other, String), error(_, _), fail)
    ).
spelling(Code, Other) :-
    integer(Code),
    (   Other is float(Code)
    ;   Other = Code+0
    ;   between(1, 255, Code),
        char_code(Char, Code),
        ( Other = [Code] ; spelling(Char, Other) )
    ).
spelling(Char, Code) :- atom(Char), atom_codes(Char, [Code]).
spelling(Term, user:Term) :- nonvar(Term).
spelling(List, Other) :-
    is_list(List),
    List = [Head|Tail],
    (   append(List, _, Other)
    ;   append(List, junk, Other)
    ;   Other = [_|Tail]
    ;   \+ is_list(Head), spelling(Head, Item), Other = [Item|Tail]
    ;   member(Item, [[], f(x), '$input']), Other = [Item|Tail]
    ).
