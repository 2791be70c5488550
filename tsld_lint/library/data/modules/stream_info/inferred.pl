% Written by scripts/tables/generate_inferred_signatures.py.
stream_info(thread).
