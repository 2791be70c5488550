% Written by scripts/tables/generate_inferred_signatures.py.
xref_built_in((atom ; compound)).
xref_defined(any, any, (is(dcg) ; compound)).
xref_defined_class(any, any, (term(file(any)) ; term(local(any, any, any)))).
xref_definition_line(compound, any).
