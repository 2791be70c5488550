% library(pairs), where plain clauses tell the types best: see lists.pl.

pairs_keys_values([], [], []).
pairs_keys_values([K-V|Pairs], [K|Ks], [V|Vs]) :- pairs_keys_values(Pairs, Ks, Vs).

pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).

pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).
