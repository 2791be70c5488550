% Written by scripts/tables/generate_inferred_signatures.py.
doc_object_identifier((term('/'(any, any)) ; term('//'(any, any)) ; term(':'(any, any)) ; term(c(any)) ; term(f(any)) ; term(xpce(any, any, any))), any).
man_object_property(any, (term(id(any)) ; term(summary(any)))). % intended
