% library(hashtable).

% sampled
ht_new(hashtable).
ht_size(+hashtable, integer). % intended
ht_put(+hashtable, +any, any). % intended
ht_put_new(+hashtable, +any, any). % intended
ht_get(+hashtable, +any, any). % intended
ht_del(+hashtable, +any, any). % intended
ht_gen(+hashtable, any, any). % intended
ht_keys(+hashtable, list(any)). % intended
ht_pairs(+hashtable, list(pair)). % intended
ht_pairs(hashtable, +list(pair)). % intended
