% library(random), for the machine: `check` goes on with the number unknown, and `run` stops.

random(X) :- '$outside'([X]).
random_between(Low, High, X) :- must_be(integer, Low), must_be(integer, High), Low =< High, random(X).
