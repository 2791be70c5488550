% Written by scripts/tables/generate_inferred_signatures.py.
http_digest_password_hash(word, word, word, any).
http_digest_response([any|any], word, word, text, any). % intended
http_parse_digest_challenge(text, nonempty(compound)). % intended
