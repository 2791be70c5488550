% Written by scripts/tables/generate_inferred_signatures.py.
dicts_join((integer ; atom ; blob ; list(any)), list(any), list(any)).
dicts_to_compounds(list((dict ; list(any))), any, any, list(compound)).
dicts_to_same_keys(list((dict ; list(any))), any, list((dict ; list(any)))). % intended
