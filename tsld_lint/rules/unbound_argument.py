"""`unbound-argument`: a variable that is certainly unbound where a value is needed."""

from __future__ import annotations

from tsld_lint.inference.failures import Failure
from tsld_lint.rules.wording.explanation import Explanation
from tsld_lint.rules.wording.places import quote
from tsld_lint.syntax.terms import Term


def explain_unbound(failure: Failure, culprit: Term, need: str) -> Explanation:
    message = f"{need}, but {quote(failure.clause, culprit)} is unbound"
    return Explanation("unbound-argument", message, (), (culprit,))
