% library(occurs), for the machine.

sub_term(T, T).
sub_term(Part, T) :- compound(T), arg(_, T, Argument), sub_term(Part, Argument).
contains_term(Part, T) :- once(sub_term(Part, T)).
contains_var(Part, T) :- sub_term(Other, T), Other == Part, !.
free_of_term(Part, T) :- \+ contains_term(Part, T).
free_of_var(Part, T) :- \+ contains_var(Part, T).
occurrences_of_term(Part, T, N) :- aggregate_all(count, sub_term(Part, T), N).
occurrences_of_var(Part, T, N) :- aggregate_all(count, ( sub_term(Other, T), Other == Part ), N).
