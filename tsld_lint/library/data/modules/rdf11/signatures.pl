% library(semweb/rdf11). An object may be any Prolog value that stands for a literal.
% The store also takes `[]` and handles for atoms.

% sampled
rdf(resource, rdf_path, any). % intended
rdf(resource, rdf_path, any, any). % intended
rdf_has(rdf_object, rdf_path, any). % intended
rdf_has(rdf_object, rdf_path, any, rdf_path). % intended
rdf_is_iri(resource). % intended

% not sampled
rdf_assert(+resource, +resource, +nonvar). % intended
rdf_assert(+resource, +resource, +nonvar, +resource). % intended
