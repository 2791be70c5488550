% library(md5).

% sampled
md5_hash(+letters, atom, +options).
