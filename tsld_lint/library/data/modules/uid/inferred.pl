% Written by scripts/tables/generate_inferred_signatures.py.
group_data((is(gid) ; is(members) ; is(name) ; is(password)), term(group_info(any, any, any, any)), any).
user_data((is(comment) ; is(gid) ; is(home) ; is(name) ; is(password) ; is(shell) ; is(uid)), term(user_info(any, any, any, any, any, any, any)), any).
