% Written by scripts/tables/generate_inferred_signatures.py.
abolish_table_call(any, open_list).
abolish_table_subgoals(any, open_list).
get_residual(any, open_list).
get_returns_and_tvs(any, any, (is(t) ; is(u))).
tfindall(any, any, list(any)).
