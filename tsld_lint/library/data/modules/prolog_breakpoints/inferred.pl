% Written by scripts/tables/generate_inferred_signatures.py.
breakpoint_property(any, (term(character_range(any, any)) ; term(clause(any)) ; term(condition(any)) ; term(file(any)) ; term(line_count(any)))).
