"""How each dialect reads text before a program has declared anything."""

from __future__ import annotations

from functools import cache

from tsld_lint.dialects.systems import get_dialect
from tsld_lint.syntax.notation import Notation


@cache
def initial_notation(name: str) -> Notation:
    dialect = get_dialect(name)
    notation = Notation(double_quotes=dialect.double_quotes, traditional=dialect.traditional)
    return notation.with_operators(dialect.operators)
