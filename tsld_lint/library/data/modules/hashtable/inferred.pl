% Written by scripts/tables/generate_inferred_signatures.py.
ht_is_hashtable(term(ht(any, any, any))).
