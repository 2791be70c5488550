% library(readutil).

% sampled
read_line_to_string(+stream, (string ; is(end_of_file))).
read_line_to_codes(+stream, (codes ; is(end_of_file))).
read_line_to_codes(+stream, open_list, any).
read_stream_to_codes(+stream, codes).
read_stream_to_codes(+stream, any, any).

% not sampled
read_file_to_string(+file_spec, string, +list(any)).
% With the option tail(T) the list is open, and for an empty file it is T.
read_file_to_codes(+file_spec, codes, +[]).
read_file_to_codes(+file_spec, any, +nonempty(any)).
read_file_to_terms(+file_spec, list(any), +[]).
read_file_to_terms(+file_spec, any, +nonempty(any)).
