% Written by scripts/tables/generate_inferred_signatures.py.
attrs_classes([any|any], nonempty((word ; list(any)))).
css_block_options(list(any), pair, pair, list((term(margin_left(any)) ; term(margin_right(any)) ; term(text_align(any)))), list((is(bold) ; is(normal) ; term(bg(any)) ; term(fg(any)) ; term(hbg(any)) ; term(hfg(any)) ; term(underline(any))))). % intended
css_inline_options(list(any), pair, list((is(bold) ; is(normal) ; term(bg(any)) ; term(fg(any)) ; term(float(any)) ; term(hbg(any)) ; term(hfg(any)) ; term(underline(any))))). % intended
style_css_attrs(letters, list(compound)).
