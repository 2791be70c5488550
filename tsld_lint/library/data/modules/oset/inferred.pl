% Written by scripts/tables/generate_inferred_signatures.py.
oset_addel(open_list, any, [any|any]). % intended
oset_delel(open_list, any, any). % intended
oset_dint(nonempty(any), any). % intended
oset_dunion(list(any), any). % intended
oset_int(any, any, list(any)). % intended
oset_is(list(any)).
oset_power(list(any), nonempty(list(any))).
oset_union(open_list, any, any). % intended
