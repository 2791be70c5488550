% library(debug), for the type analysis.

assertion(G) :- '$test'(G).
debug(Topic, Template, Arguments) :- '$bind'(Topic), '$aside'('$format'(Template, Arguments)).
