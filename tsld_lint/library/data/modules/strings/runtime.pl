% library(strings), for the machine.

string_lines(String, Lines) :-
    (   var(String)
    ->  must_be(list, Lines), append(Lines, [""], Ended), atomics_to_string(Ended, "\n", String)
    ;   split_string(String, "\n", "", Parts),
        (   member(Part, Parts), sub_string(Part, _, _, _, "\r") -> '$unsupported'('carriage returns')
        ;   append(Found, [""], Parts) -> Lines = Found
        ;   Lines = Parts
        )
    ).
