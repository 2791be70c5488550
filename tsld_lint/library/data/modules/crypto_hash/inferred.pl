% Written by scripts/tables/generate_inferred_signatures.py.
file_sha1((word ; term(pipe(any)) ; list((integer ; atom))), word).
