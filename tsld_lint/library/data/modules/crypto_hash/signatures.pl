% library(sha).

% sampled
sha_hash(+letters, codes, +options).
hash_atom(+codes, atom/word). % intended
