% Written by scripts/tables/generate_inferred_signatures.py.
autolink_file((is('ChangeLog') ; is('README') ; is('TODO')), is(wiki)).
indented_lines(any, any, list(pair)).
section_comment_header([any|any], term('\\'(any)), any).
summary_from_lines(any, list(any)).
wiki_lines_to_dom(open_list, any, any). % intended
