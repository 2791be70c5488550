% library(porter_stem).

% sampled
tokenize_atom(+text, list((atom ; number))). % intended
porter_stem(+text, (atom ; number)).
