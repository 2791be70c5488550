% Written by scripts/tables/generate_inferred_signatures.py.
tcp_fcntl(any, is(setfl), is(nonblock)).
