% dump_text(+Codes, -Out): what the system reads from a text, in the form of dump/1 in
% test_reader_oracle.py, or `error`. Each system supplies read_codes/2, is_string/1 and is_nil/1.
dump_text(Codes, Out) :-
    (   catch(read_codes(Codes, Term), error(syntax_error(_), _), fail)
    ->  term_variables(Term, Variables),
        dump(Variables, Term, Dumped, []),
        atom_codes(Out, Dumped)
    ;   Out = error
    ).

dump(Vs, T) --> { var(T) }, !, { place(Vs, T, 0, N) }, word(v), digits(N), [32].
dump(_, T) --> { is_nil(T) }, !, word('nil ').
dump(_, T) --> { float(T) }, !, { N is round(T * 1000) }, word(f), digits(N), [32].
dump(_, T) --> { integer(T) }, !, word(n), digits(T), [32].
dump(_, T) --> { number(T) }, !, { rational(T, N, D) }, word(n), digits(N), word(r), digits(D), [32].
dump(_, T) --> { is_string(T) }, !, word(s), text(T).
dump(_, T) --> { atom(T) }, !, word(a), text(T).
dump(Vs, [H|T]) --> !, word(c2a), text('[|]'), dump(Vs, H), dump(Vs, T).
dump(Vs, T) -->
    { T =.. [Name|Args], functor(T, _, Arity) },
    word(c), digits(Arity), word(a), text(Name), dump_all(Args, Vs).

dump_all([], _) --> [].
dump_all([T|Ts], Vs) --> dump(Vs, T), dump_all(Ts, Vs).

place([V|Vs], T, N0, N) :- ( V == T -> N = N0 ; N1 is N0 + 1, place(Vs, T, N1, N) ).

word(Atom) --> { atom_codes(Atom, Codes) }, each(Codes).
digits(N) --> { number_codes(N, Codes) }, each(Codes).
text(T) --> { atom_codes(T, Codes) }, dotted(Codes), [32].

each([]) --> [].
each([C|Cs]) --> [C], each(Cs).

dotted([]) --> [].
dotted([C]) --> !, digits(C).
dotted([C|Cs]) --> digits(C), word('.'), dotted(Cs).
