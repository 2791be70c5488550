% library(codesio), for the machine.

with_output_to_codes(G, Codes) :- with_output_to(codes(Codes), G).
format_to_codes(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).
write_to_codes(T, Codes) :- format(codes(Codes), '~w', [T]).
