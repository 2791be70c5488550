% library(terms).

% sampled
term_size(any, integer).
term_factorized(any, any, list(any = any)).
same_functor(any, any, integer).
