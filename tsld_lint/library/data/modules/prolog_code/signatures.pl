% library(prolog_code).

% sampled
comma_list(any, nonempty(any)).
semicolon_list(any, nonempty(any)).
pi_head(+indicator, any).
pi_head(indicator, +any).
head_name_arity(+any, any, integer).
head_name_arity(any, +any, +integer).
most_general_goal(+callable, callable). % intended
extend_goal(any, +list(any), any). % intended
is_predicate_indicator(indicator).
