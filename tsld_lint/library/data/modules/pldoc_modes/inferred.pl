% Written by scripts/tables/generate_inferred_signatures.py.
compile_clause(any, term(':'(any, any))).
compile_mode(term(mode(any, any)), term(mode(any, any))).
mode_indicator((is('!') ; is('+') ; is('++') ; is('-') ; is('--') ; is(':') ; is('=') ; is('?') ; is('@'))).
modes_to_predicate_indicators(list(term(mode(any, any))), list((term('/'(any, any)) ; term('//'(any, any)) ; term(':'(any, any))))).
process_modes(any, any, any, ([] ; term('='(any, any)) ; term(mode(any, any)) ; [any|any]), list(any), any). % intended
