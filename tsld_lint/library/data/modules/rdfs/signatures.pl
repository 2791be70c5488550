% library(semweb/rdfs).

% not sampled
rdfs_individual_of((resource ; compound), any). % intended
rdfs_member(any, resource).
rdfs_list_to_prolog_list(resource, list(any)).
