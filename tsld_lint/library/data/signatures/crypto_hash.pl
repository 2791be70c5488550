% library(sha).

% sampled
sha_hash(+letters, codes, +list(any)).
hash_atom(+codes, atom/word). % intended
