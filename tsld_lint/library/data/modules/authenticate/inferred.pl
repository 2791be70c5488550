% Written by scripts/tables/generate_inferred_signatures.py.
http_authenticate(term(basic(any)), any, [any|any]).
http_authorization_data(word, compound).
http_current_user(any, any, [any|any]).
http_read_passwd_file((word ; term(pipe(any)) ; list((integer ; atom))), any).
http_write_passwd_file((word ; term(pipe(any)) ; list((integer ; atom))), list(term(passwd(any, any, any)))).
