% Written by scripts/tables/generate_inferred_signatures.py.
uuid_property(letters, (term(time(any)) ; term(version(any)))).
