% Written by scripts/tables/generate_inferred_signatures.py.
current_predicate_options(any, any, nonempty(any)).
derived_predicate_options(any, any, nonempty(any)).
