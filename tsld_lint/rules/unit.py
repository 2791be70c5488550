"""What a rule's `check` is given."""

from __future__ import annotations

from tsld_lint.inference.analysis import Analysis
from tsld_lint.inference.observations import Visit
from tsld_lint.program.model import Program
from tsld_lint.tuples import NamedTuple


class Unit(NamedTuple):
    program: Program
    visits: list[Visit]
    analysis: Analysis
