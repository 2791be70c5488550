% Written by scripts/tables/generate_inferred_signatures.py.
file_name_to_url(any, word).
http_location(any, (word ; list(any))).
parse_url(word, any, open_list). % intended
parse_url_search(any, list(any)).
