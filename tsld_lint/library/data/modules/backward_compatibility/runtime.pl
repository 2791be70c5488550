% Old names, for the machine.

sumlist(Xs, Sum) :- sum_list(Xs, Sum).
concat_atom(Parts, Atom) :-
    ( ground(Parts) -> atomic_list_concat(Parts, Atom) ; '$unsupported'('unbound parts') ).
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).
string_to_atom(String, Atom) :- atom_string(Atom, String).
