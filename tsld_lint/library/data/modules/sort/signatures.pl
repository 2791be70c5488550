% library(sort).

% sampled
locale_sort(+list(A), list(A)). % intended
