% library(ordsets). Most of these stop at the end of the shorter set and check no further.

% sampled
is_ordset(list(any)).
ord_empty([]).
list_to_ord_set(+[], []).
list_to_ord_set(+nonempty(A), nonempty(A)).
ord_memberchk(any, +nonempty(any)). % intended
ord_selectchk(any, [any|any], any).
ord_add_element(+list(any), any, nonempty(any)). % intended
ord_del_element(+list(A), any, list(A)). % intended
ord_seteq(+list(any), +list(any)). % intended
ord_subset(+list(any), +list(any)). % intended
ord_disjoint(+list(any), +list(any)). % intended
ord_intersect(+nonempty(any), +nonempty(any)). % intended
ord_intersect(+list(A), +list(any), list(A)). % intended
ord_intersection(+nonempty(list(A)), list(A)).
ord_intersection(+list(A), +list(any), list(A)). % intended
ord_intersection(+list(A), +list(B), list(A), list(B)). % intended
ord_subtract(+list(A), +list(any), list(A)). % intended
ord_symdiff(+list(A), +list(A), list(A)). % intended
ord_union(+list(list(A)), list(A)). % intended
ord_union(+list(A), +list(A), list(A)). % intended
ord_union(+list(A), +list(A), list(A), list(A)). % intended
