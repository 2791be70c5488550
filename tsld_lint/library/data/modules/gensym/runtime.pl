% library(gensym), for the machine.

gensym(Base, Atom) :-
    atom_concat('gensym of ', Base, Key), flag(Key, N0, N0 + 1), N is N0 + 1, atom_concat(Base, N, Atom).
