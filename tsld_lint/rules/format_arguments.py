"""`format-arguments`: a template against what fills it."""

from __future__ import annotations

from tsld_lint.inference.failures import Failure
from tsld_lint.rules.unbound_argument import explain_unbound
from tsld_lint.rules.wording.explanation import Explanation, describe
from tsld_lint.types.contrasts import outline


def explain_format(failure: Failure) -> Explanation:
    culprit, needer = failure.culprit, failure.detail
    if culprit is None:
        return Explanation("format-arguments", needer)
    if failure.wanted is None:
        return explain_unbound(failure, culprit, f"{needer} needs a value")
    described = describe(failure, culprit, failure.found[0])
    message = f"{needer} needs {outline(failure.wanted)}, but {described}"
    return Explanation("format-arguments", message, (), (culprit,), culprit)
