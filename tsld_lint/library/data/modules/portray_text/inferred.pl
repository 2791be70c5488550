% Written by scripts/tables/generate_inferred_signatures.py.
set_portray_text((is(ellipsis) ; is(enabled) ; is(min_length)), any).
set_portray_text((is(ellipsis) ; is(enabled) ; is(min_length)), any, any).
