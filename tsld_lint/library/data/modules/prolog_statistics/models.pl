% library(statistics), for the type analysis.

time(G) :- G.
