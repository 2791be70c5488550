% Written by scripts/tables/generate_inferred_signatures.py.
doc_page_dom(any, any, term(html(any))).
existing_linked_file(any, atom).
is_op_type((atom ; [] ; term(':'(any, any))), (is(infix) ; is(postfix) ; is(prefix))).
mode_anchor_name(any, atom).
pred_anchor_name(any, term('/'(any, any)), atom).
print_html_head(sink).
