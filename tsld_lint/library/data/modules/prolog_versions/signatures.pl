% library(prolog_versions). A requirement is a version, or several joined by `,`, `;` and `\+`.

% sampled
require_prolog_version(+(text ; compound), list(any)).
cmp_versions(atom, +text, +text).
