% library(assoc). Keys and values lie too deep in a tree for a type to follow them.

% sampled
empty_assoc(is(t)).
is_assoc(+assoc).
get_assoc(any, +nonempty_assoc, any). % intended
get_assoc(any, +nonempty_assoc, any, nonempty_assoc, any).
gen_assoc(any, +nonempty_assoc, any). % intended
put_assoc(any, +assoc, any, nonempty_assoc).
del_assoc(any, +assoc_node, any, assoc). % intended
del_min_assoc(+assoc_node, any, any, assoc). % intended
del_max_assoc(+assoc_node, any, any, assoc). % intended
min_assoc(+nonempty_assoc, any, any).
max_assoc(+nonempty_assoc, any, any).
list_to_assoc(+list(pair), assoc).
ord_list_to_assoc(+list(pair), assoc). % intended
assoc_to_list(+assoc, list(pair)). % intended
assoc_to_keys(+assoc, list(any)). % intended
assoc_to_values(+assoc, list(any)). % intended
