% Written by scripts/tables/generate_inferred_signatures.py.
base32(word, word).
base32(open_list, any, any).
