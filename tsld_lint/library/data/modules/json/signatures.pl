% library(json), or library(http/json). The option as(Type) chooses the kind of text that is made.

% sampled
atom_json_dict(text, any, +options). % intended
atom_json_term(text, any, +options). % intended
json_read(+stream, any).
json_read(+stream, any, +options). % intended
json_read_dict(+stream, any).
json_read_dict(+stream, any, +options). % intended
json_write(+stream, +any).
json_write(+stream, +any, +options). % intended
json_write_dict(+stream, +any).
json_write_dict(+stream, +any, +options). % intended
