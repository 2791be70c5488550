% Written by scripts/tables/generate_inferred_signatures.py.
ax_form_attributes(any, list(compound)).
http_ax_attributes(list(any), nonempty(any)).
