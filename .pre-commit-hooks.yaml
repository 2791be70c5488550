# pre-commit takes `.pl` for Perl, so the hooks choose files by name and not by type.
- id: tsld-lint
  name: tsld-lint
  description: Find type errors in the Prolog files that changed.
  entry: tsld-lint check --force-exclude
  language: python
  files: (?i)\.(pl|plt|pro|prolog)$
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"
  # The linter has workers of its own, and one run shares the modules that files import.
  require_serial: true

- id: tsld-lint-all
  name: tsld-lint (whole project)
  description: Find type errors in the whole project, since a change can break an unchanged caller.
  entry: tsld-lint check --tracked-only
  language: python
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"
  pass_filenames: false
  # A commit that only deletes a file gives a hook no file name, yet can break its callers.
  always_run: true
