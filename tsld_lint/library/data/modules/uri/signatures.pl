% library(uri).

% sampled
uri_components(+text, uri_parts).
uri_components(atom, +uri_parts).
uri_authority_components(+text, uri_authority(any, any, any, any)).
uri_authority_components(atom, +uri_authority(any, any, any, any)).
uri_data(atom, uri_parts, any).
uri_data(atom, uri_parts, any, uri_parts).
uri_authority_data(atom, uri_authority(any, any, any, any), any).
uri_encoded(+atom, +text, atom).
uri_encoded(+atom, atom, +text).
uri_query_components(+text, list(atom = atom)).
uri_query_components(atom, +list(compound)). % intended
uri_normalized(+text, atom).
uri_normalized(+text, +text, atom).
uri_resolve(+text, +text, atom).
uri_is_global(+text).
uri_file_name(+text, atom/text).
uri_file_name(atom, +file_spec).
