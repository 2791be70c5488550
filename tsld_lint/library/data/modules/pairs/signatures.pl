% library(pairs).

% sampled
group_pairs_by_key([], []).
group_pairs_by_key(nonempty(pair), nonempty(any - nonempty(any))).
transpose_pairs([], []).
transpose_pairs(nonempty(pair), nonempty(pair)).
