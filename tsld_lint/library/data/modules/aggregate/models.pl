% library(aggregate), for the type analysis.

aggregate_all(count, G, Count) :- '$aside'(G), '$type'(Count, integer).
aggregate_all(sum(E), G, Sum) :- '$aside'((G, _ is E)), '$type'(Sum, number).
aggregate_all(bag(T), G, Bag) :- findall(T, G, Bag).
aggregate_all(set(T), G, Set) :- findall(T, G, Set).
aggregate_all(max(E, W), G, Max) :- '$aside'(G), '$bind'(E-W-G), '$type'(Max, max(any, any)).
aggregate_all(min(E, W), G, Min) :- '$aside'(G), '$bind'(E-W-G), '$type'(Min, min(any, any)).
aggregate_all(Template, G, Result) :- '$aside'(G), '$bind'(Template-G-Result).

aggregate(count, G, Count) :- '$aside'(G), '$bind'(G), '$type'(Count, integer).
aggregate(sum(E), G, Sum) :- '$aside'((G, _ is E)), '$bind'(G-E), '$type'(Sum, number).
aggregate(bag(T), G, Bag) :- bagof(T, G, Bag).
aggregate(set(T), G, Set) :- bagof(T, G, Set).
