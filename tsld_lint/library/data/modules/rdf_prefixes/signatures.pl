% library(semweb/rdf_prefixes).

% not sampled
rdf_current_prefix((symbol ; qualified), atom).
rdf_register_prefix(+atom, +atom).
rdf_register_prefix(+atom, +atom, +options).
