% library(time), for the type analysis.

call_with_time_limit(Seconds, G) :- '$needs'(Seconds, evaluable), G.
