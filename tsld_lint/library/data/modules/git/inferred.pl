% Written by scripts/tables/generate_inferred_signatures.py.
git_commit_data((is(author_date) ; is(author_name) ; is(committer_date) ; is(committer_name) ; is(parent_hashes) ; is(subject) ; is(tree_hash)), term(git_commit(any, any, any, any, any, any, any)), any).
git_log_data((is(author_date_relative) ; is(author_name) ; is(commit_hash) ; is(committer_date_relative) ; is(committer_date_unix) ; is(committer_name) ; is(ref_names) ; is(subject)), term(git_log(any, any, any, any, any, any, any, any)), any).
