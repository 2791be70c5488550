% Written by scripts/tables/generate_inferred_signatures.py.
zip_open((word ; term(pipe(any)) ; list((integer ; atom))), (is(append) ; is(read) ; is(update) ; is(write)), any, any).
zipper_file_info(any, any, dict).
