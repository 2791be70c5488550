% Written by scripts/tables/generate_inferred_signatures.py.
pop_operators(([] ; term(op(any, any, any)) ; [any|any])).
push_operators(any, list(([] ; term(op(any, any, any)) ; [any|any]))).
