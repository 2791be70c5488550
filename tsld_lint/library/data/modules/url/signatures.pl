% library(url).

% sampled
is_absolute_url(text).
www_form_encode(+text, atom/text).
www_form_encode(atom, +text).
parse_url(+text, open_list).
parse_url(atom, +list(any)).
global_url(+text, +text, atom/text). % intended
