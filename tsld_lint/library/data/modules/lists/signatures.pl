% library(lists). Its plain relations, such as member/2 and append/3, are clauses in relations.pl.

% sampled
append(+list(list(A)), list(A)).
prefix([], any).
prefix(nonempty(any), [any|any]).
selectchk(any, [any|any], any, [any|any]).
delete(+list(A), any, list(A)). % intended
nth0(integer, [any|any], any, any).
nth1(integer, [any|any], any, any).
proper_length(list(any), integer).
same_length([], []).
same_length(nonempty(any), nonempty(any)).
permutation([], []).
permutation(nonempty(any), nonempty(any)).
flatten(any, list(any)).
clumped([], []).
clumped(nonempty(any), nonempty(any - integer)).
max_member(A, +nonempty(A)).
min_member(A, +nonempty(A)).
sum_list(+list(evaluable), number).
% The only element of a list is returned as it is, not evaluated.
max_list(+[evaluable], evaluable). % intended
max_list(+[evaluable|nonempty(evaluable)], number).
min_list(+[evaluable], evaluable). % intended
min_list(+[evaluable|nonempty(evaluable)], number).
numlist(+integer, +integer, nonempty(integer)).
is_set(list(any)).
list_to_set(+[], []).
list_to_set(+nonempty(A), nonempty(A)).
intersection(+list(A), +open_list, list(A)). % intended
union(+list(A), +list(A), list(A)). % intended
subseq(list(any), list(any), list(any)).
subset(+[], +open_list). % intended
subset(+nonempty(any), [any|any]).
subtract(+list(A), +open_list, list(A)). % intended
