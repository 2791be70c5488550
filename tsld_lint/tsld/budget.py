"""What a search may spend. Nothing is counted in seconds, so results are reproducible."""

from __future__ import annotations

# A step tries one clause. Every so many subterms that unification visits count as one more.
VISITS_PER_STEP = 32


class BudgetSpentError(Exception):
    pass


class Budget:
    __slots__ = ("_visits",)

    def __init__(self, steps: int) -> None:
        self._visits = steps * VISITS_PER_STEP

    @property
    def steps_left(self) -> int:
        return max(0, self._visits // VISITS_PER_STEP)

    def spend(self, visits: int = 1) -> None:
        self._visits -= visits
        if self._visits < 0:
            raise BudgetSpentError
