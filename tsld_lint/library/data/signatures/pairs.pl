% library(pairs).

% sampled
pairs_keys_values([], [], []).
pairs_keys_values(nonempty(pair), nonempty(any), nonempty(any)).
pairs_keys([], []).
pairs_keys(nonempty(pair), nonempty(any)).
pairs_values([], []).
pairs_values(nonempty(pair), nonempty(any)).
group_pairs_by_key([], []).
group_pairs_by_key(nonempty(pair), nonempty(any - nonempty(any))).
transpose_pairs([], []).
transpose_pairs(nonempty(pair), nonempty(pair)).
