% library(random).

% sampled
random(float).
random(+integer, +integer, integer).
random(+float, +number, float).
random(+number, +float, float).
random(+rational, +rational, number).
random_between(+integer, +integer, integer).
random_member(A, +nonempty(A)).
random_select(A, +nonempty(A), list(A)).
random_select(any, nonempty(any), +list(any)).
random_permutation(+[], []).
random_permutation([], +[]).
random_permutation(+nonempty(A), nonempty(A)).
random_permutation(nonempty(A), +nonempty(A)).
random_subseq(list(any), list(any), list(any)).
random_numlist(+number, +integer, +integer, list(integer)).
randset(+integer, +evaluable, list(evaluable)).
randseq(+integer, +evaluable, list(evaluable)).
maybe.
maybe(+number).
maybe(+integer, +integer).
