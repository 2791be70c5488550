% library(statistics), for the machine.

time(G) :- '$outside'([]), call(G).
