% library(option).

% sampled
option(+callable, +options). % intended
option(+compound, +options, any). % intended
select_option(+callable, +options, options). % intended
select_option(+compound, +options, options, any). % intended
merge_options(+options, +options, options). % intended
