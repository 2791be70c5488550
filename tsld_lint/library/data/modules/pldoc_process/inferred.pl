% Written by scripts/tables/generate_inferred_signatures.py.
comment_modes(text, list(any)). % intended
doc_file_has_comments(word).
doc_file_name(text, text, any). % intended
is_structured_comment((word ; pair ; list(any)), nonempty(string)).
parse_comment(text, any, any). % intended
process_comments(open_list, any, any). % intended
