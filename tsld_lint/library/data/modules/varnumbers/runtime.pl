% library(varnumbers), for the machine.

numbervars(T) :- numbervars(T, 0, _).
