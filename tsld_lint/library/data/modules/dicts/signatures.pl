% library(dicts).

% sampled
dict_keys(+dict, list(dict_key)). % intended
dict_size(+dict, integer).
dicts_same_tag(list(dict), any).
dicts_same_keys([], any).
dicts_same_keys(nonempty(dict), list(dict_key)). % intended
dicts_slice(+list(dict_key), +list(dict), list(dict)). % intended
dicts_join(+dict_key, +list(dict), +list(dict), list(dict)). % intended
