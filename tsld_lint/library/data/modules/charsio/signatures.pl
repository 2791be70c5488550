% library(charsio). In spite of the names, the lists hold codes.

% sampled
atom_to_chars(any, codes/text).
number_to_chars(any, codes/text).
write_to_chars(any, codes).
read_from_chars(+text, any). % intended
read_term_from_chars(+text, any, +options).
open_chars_stream(+letters, blob).

% not sampled
format_to_chars(+text, any, codes).
