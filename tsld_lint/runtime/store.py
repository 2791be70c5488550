"""Bindings, their trail, and the walks over terms. Every walk is paid for in steps."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from tsld_lint.runtime.errors import (
    CannotTellError,
    OutOfStepsError,
    expected,
    unknown_value,
    unsupported,
)
from tsld_lint.runtime.values import NIL, Ref, StringValue, UnknownValue, Value, follow
from tsld_lint.syntax.terms import CONS

# A cyclic term, or one that doubles through shared variables, meets this or the budget of steps.
MAX_CELLS = 1_000_000
CELLS_PER_STEP = 4
_RANKS = {Ref: 0, float: 1, int: 1, StringValue: 3, str: 5, list: 6}
_RANK_OF_NIL = 4


class Undo:
    """On the trail beside variables: unbinding it takes back a destructive change."""

    __slots__ = ("action",)

    def __init__(self, action: Callable[[], None]) -> None:
        self.action = action

    def _unbind(self, _: None) -> None:
        self.action()

    value = property(fset=_unbind)


class Heap:
    def __init__(self, steps: int, exact: bool) -> None:
        self.steps = steps
        # An exact run has no unknown values: it stops where one would arise.
        self.exact = exact
        self.trail: list[Any] = []
        self._aliased: set[Ref] = set()
        self._serials: dict[Ref, int] = {}

    def is_forced(self) -> bool:
        """Whether the whole run fails if the current goal does."""
        return False

    def spend(self, cells: int) -> None:
        if cells > MAX_CELLS:
            raise CannotTellError("has a term that is cyclic or too large")
        self.steps -= cells // CELLS_PER_STEP
        if self.steps < 0:
            raise OutOfStepsError

    def room(self) -> int:
        """The cells that one walk may visit. To spend more than this raises."""
        return min(MAX_CELLS, (max(self.steps, 0) + 1) * CELLS_PER_STEP)

    def serial(self, variable: Ref) -> int:
        return self._serials.setdefault(variable, len(self._serials) + 1)

    def undo(self, mark: int) -> None:
        trail = self.trail
        while len(trail) > mark:
            trail.pop().value = None

    def unify(self, left: Value, right: Value) -> bool:
        """After False, the caller fails or undoes the bindings."""
        pending: list[tuple[Value, Value]] = []
        cells = 0
        while True:
            while type(left) is Ref and left.value is not None:
                left = left.value
            while type(right) is Ref and right.value is not None:
                right = right.value
            kind = type(left)
            if left is right:
                pass
            elif kind is Ref:
                if type(right) is Ref:
                    # To bind towards a variable that others lead to keeps chains short.
                    if left in self._aliased:
                        left, right = right, left
                    self._aliased.add(right)
                left.value = right
                self.trail.append(left)
            elif type(right) is Ref:
                right.value = left
                self.trail.append(right)
            elif kind is UnknownValue or type(right) is UnknownValue:
                self.assume_match(right if kind is UnknownValue else left)
            elif kind is not type(right):
                break
            elif kind is list:
                if len(left) != len(right) or left[0] != right[0]:
                    break
                cells += len(left)
                if cells > 4096 and cells > self.room():
                    self.spend(cells)
                pending += zip(left[:0:-1], right[:0:-1], strict=False)
            elif kind is StringValue:
                if left.value != right.value:
                    break
            elif left != right or (kind is float and str(left) != str(right)):
                break
            if not pending:
                self.steps -= cells // CELLS_PER_STEP
                return True
            left, right = pending.pop()
        self.steps -= cells // CELLS_PER_STEP
        return False

    def assume_match(self, value: Value) -> None:
        """Unifies an unknown value with `value`, whose variables become unknown in turn.

        With no alternative left, the only executions that go on are those in which they match.
        """
        if not self.is_forced():
            raise unknown_value()
        for part in self.parts(value):
            if type(part) is Ref:
                part.value = UnknownValue()
                self.trail.append(part)

    def compare(self, left: Value, right: Value, ordered: bool = True) -> int:
        """The standard order. Unless `ordered`, only whether the result is 0 has a meaning."""
        pending = [(left, right)]
        cells = order = 0
        while pending and not order:
            left, right = pending.pop()
            left, right = follow(left), follow(right)
            if left is right:
                continue
            kind, other = type(left), type(right)
            if kind is UnknownValue or other is UnknownValue:
                raise unknown_value()
            order = _RANKS.get(kind, _RANK_OF_NIL) - _RANKS.get(other, _RANK_OF_NIL)
            if order:
                break
            if kind is list:
                order = len(left) - len(right) or (left[0] > right[0]) - (left[0] < right[0])
                cells += len(left)
                if cells > self.room():
                    self.spend(cells)
                pending += zip(left[:0:-1], right[:0:-1], strict=False)
            elif kind is Ref:
                if ordered and not self.exact:
                    raise unsupported("the order of variables")
                order = self.serial(left) - self.serial(right)
            elif kind is StringValue:
                order = (left.value > right.value) - (left.value < right.value)
            else:
                order = (left > right) - (left < right) or (kind is int) - (other is int)
                if not order and kind is float:  # -0.0 comes before 0.0
                    order = len(str(right)) - len(str(left))
        self.spend(cells + 1)
        return order

    def parts(self, value: Value) -> Iterator[Value]:
        """The term and all that it holds, left to right."""
        pending = [value]
        cells, room = 0, self.room()
        while pending and cells <= room:
            value = follow(pending.pop())
            cells += 1
            yield value
            if type(value) is list:
                pending += value[:0:-1]
        self.spend(cells)

    def variables(self, value: Value) -> list[Ref]:
        found: dict[Ref, None] = {}
        for part in self.parts(value):
            if type(part) is Ref:
                found[part] = None
            elif type(part) is UnknownValue:
                raise unknown_value()
        return list(found)

    def copy(self, value: Value) -> Value:
        fresh: dict[Ref, Ref] = {}
        root = ["", value]
        pending = [root]
        cells, room = 0, self.room()
        while pending and cells <= room:
            parent = pending.pop()
            cells += len(parent) - 1
            for place in range(1, len(parent)):
                part = follow(parent[place])
                if type(part) is list:
                    part = part[:]
                    pending.append(part)
                elif type(part) is Ref:
                    part = fresh.get(part) or fresh.setdefault(part, Ref())
                elif type(part) is UnknownValue:  # it may hold variables, so its copy is another
                    part = UnknownValue(part.is_number)
                parent[place] = part
        self.spend(cells)
        return root[1]

    def prefix(self, value: Value) -> tuple[list[Value], Value]:
        """The items of a list, and what ends it."""
        items: list[Value] = []
        room = self.room()
        value = follow(value)
        while type(value) is list and value[0] == CONS and len(value) == 3 and len(items) <= room:
            items.append(follow(value[1]))
            value = follow(value[2])
        self.spend(len(items))
        if type(value) is UnknownValue:
            raise unknown_value()
        return items, value

    def items(self, value: Value) -> list[Value]:
        """The items of what must be a proper list."""
        items, tail = self.prefix(value)
        if tail is not NIL:
            raise expected("list", tail if type(tail) is Ref else value)
        return items
