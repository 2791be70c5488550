% library(solution_sequences), for the type analysis: each answer is an answer of the goal.

limit(Count, G) :- '$needs'(Count, evaluable), G.
offset(Count, G) :- '$needs'(Count, evaluable), G.
distinct(G) :- G.
distinct(Witness, G) :- G, '$bind'(Witness).
reduced(G) :- G.
order_by(Keys, G) :- '$needs'(Keys, list(any)), G.
call_nth(G, Nth) :- G, '$type'(Nth, integer).
