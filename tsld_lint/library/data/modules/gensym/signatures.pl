% library(gensym).

% not sampled
gensym(+word, atom/word).
reset_gensym(+word).
reset_gensym.
