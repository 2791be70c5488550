% library(codesio).

% sampled
write_to_codes(any, codes).
write_term_to_codes(any, codes, +options).
read_from_codes(+text, any). % intended
read_term_from_codes(+text, any, +options).
open_codes_stream(+letters, blob).

% not sampled
format_to_codes(+text, any, codes).
