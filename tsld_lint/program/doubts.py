"""Which names a module may have, though no clause in view defines them."""

from __future__ import annotations

import re


class Doubts:
    __slots__ = ("asserts", "computed_loads", "names", "never_raises", "stems", "unseen_code")

    def __init__(self) -> None:
        self.names: set[str] = set()
        # A directive that is given `size` may define `size` and `assert_size`, but not `sizes`.
        self.stems: set[str] = set()
        self.asserts = False  # it asserts terms whose names its text does not show
        self.computed_loads = False  # it loads files whose names its text does not show
        self.unseen_code = False  # a missing import, or foreign code
        self.never_raises = False  # the flag `unknown` lets any call fail instead

    def add(self, other: Doubts, inherited: bool = False) -> None:
        """A program that loads or asserts its user's data seldom means it for other modules."""
        self.names |= other.names
        self.stems |= other.stems
        self.unseen_code |= other.unseen_code
        self.never_raises |= other.never_raises
        self.asserts |= other.asserts and not inherited
        self.computed_loads |= other.computed_loads and not inherited

    @property
    def covers_any_name(self) -> bool:
        return self.unseen_code or self.computed_loads or self.asserts

    def covers(self, name: str) -> bool:
        if self.never_raises or name in self.names:
            return True
        cuts = [0, *(gap.end() for gap in re.finditer("[_ ]", name)), len(name) + 1]
        return any(
            name[start : end - 1] in self.stems
            for number, start in enumerate(cuts)
            for end in cuts[number + 1 :]
        )
