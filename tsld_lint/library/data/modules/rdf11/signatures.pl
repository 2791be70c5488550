% library(semweb/rdf11). An object may be any Prolog value that stands for a literal.

% sampled
rdf(resource, resource, any).
rdf(resource, resource, any, any).
rdf_has(rdf_object, (resource ; inverse_of(any)), any).
rdf_has(rdf_object, (resource ; inverse_of(any)), any, (resource ; inverse_of(any))).
rdf_is_iri(resource).

% not sampled
rdf_assert(+resource, +resource, +nonvar).
rdf_assert(+resource, +resource, +nonvar, +resource).
