"""A syntax error that an operator of a well-known library would mend."""

from __future__ import annotations

import re

from tsld_lint.program.dialect import Dialect
from tsld_lint.syntax.reader import Unreadable
from tsld_lint.syntax.source import Source

_WITH_OPERATORS = ("clpfd", "clpz", "clpb", "pce", "chr", "record", "persistency")
_ARITIES = range(1, 5)


def explain_missing_operator(
    error: Unreadable, source: Source, dialect: Dialect
) -> tuple[str, bool]:
    """The message, and whether it is certainly an error."""
    for path in _WITH_OPERATORS:
        library = dialect.library(path)
        declared = {name for _, _, name in library.operators} if library else set()
        declared -= {name for _, _, name in dialect.operators}
        used = [name for name in error.names if name in declared]
        if library is None or not used:
            continue
        # A library that loads itself on first use may be there already, operators and all.
        called = set(re.findall(r"\b[a-z]\w*(?=\()", source.text))
        keys = ((name, arity) for name in called for arity in _ARITIES)
        if any(key in library.exports and dialect.autoload(key) for key in keys):
            return f"this may need the operators of library({path}): {error.message}", False
        return f"{error.message}; `{used[0]}` is an operator once library({path}) is imported", True
    unknown = source.text[error.start : error.end]
    declared = {name for _, _, name in dialect.operators}
    if (
        unknown not in declared
        and re.fullmatch(r"[-#$&*+/:<=>?@^~\\]{2,}", unknown)
        and "expected" in error.message
    ):
        return (
            f"{error.message}; declare it with op/3, or under `operators` in the configuration",
            True,
        )
    return error.message, True
