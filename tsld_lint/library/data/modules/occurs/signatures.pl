% library(occurs).

% sampled
occurrences_of_term(any, any, integer).
occurrences_of_var(any, any, integer).
sub_term_shared_variables(any, any, list(any)).
