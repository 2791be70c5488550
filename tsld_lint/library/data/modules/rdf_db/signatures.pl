% library(semweb/rdf_db). Under an inverse property, the subject of rdf_has/3 may be a literal.

% sampled
rdf(resource, resource, rdf_object). % intended
rdf(resource, resource, rdf_object, any). % intended
rdf_has(rdf_object, (resource ; inverse_of(any)), rdf_object). % intended
rdf_has(rdf_object, (resource ; inverse_of(any)), rdf_object, (resource ; inverse_of(any))). % intended
rdf_subject(resource).
rdf_resource(resource).
rdf_current_predicate(resource).
rdf_graph(resource).
rdf_is_bnode(resource).
rdf_is_resource(resource).
rdf_is_literal(literal(any)).

% not sampled
rdf_reachable(any, +(resource ; inverse_of(any)), any).
rdf_assert(+resource, +resource, +rdf_object).
rdf_assert(+resource, +resource, +rdf_object, +resource).
rdf_bnode(atom).
rdf_statistics(compound).
rdf_graph_property(resource, compound).
rdf_predicate_property(resource, compound).
rdf_load(+(file_spec ; blob)).
rdf_load(+(file_spec ; blob), +options).
rdf_unload_graph(+resource).
