% library(strings).

% sampled
string_lines(+letters, list(string)).
string_lines(string, +list(word)).
dedent_lines(+letters, string/word, +options). % intended
indent_lines(+word, +letters, string/word). % intended

% not sampled
interpolate_string(+(text ; qualified), string/word, options, +options). % intended
