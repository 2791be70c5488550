"""Between terms as they are written and values.

A template is a value in which a variable of a clause is a `Slot` of its frame, and a compound
that must be built afresh is a tuple.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeAlias

from tsld_lint.program.model import Clause
from tsld_lint.runtime.errors import unsupported
from tsld_lint.runtime.store import Heap
from tsld_lint.runtime.values import (
    NIL,
    Functor,
    Ref,
    Spot,
    StringValue,
    UnknownValue,
    Value,
    follow,
)
from tsld_lint.syntax.terms import DICT, Atom, Compound, Nil, Number, String, Term, Var

Template: TypeAlias = Any
# One activation of a clause: its call, its attempt if ports are watched, then its variables.
Frame: TypeAlias = list[Any]
FIRST_SLOT = 2
SHOWN_CELLS = 40


class Slot:
    __slots__ = ("index",)

    def __init__(self, index: int) -> None:
        self.index = index


def template(term: Term, clause: Clause | None, share: bool) -> Template:
    """With `share`, a ground compound is built once, which only `setarg/3` could notice."""
    spine = []
    while type(term) is Compound and term.args:
        spine.append(term)
        term = term.args[-1]
    result: Template
    if type(term) is Var:
        result = Slot(term.index + FIRST_SLOT)
    elif type(term) is Atom:
        result = term.name
    elif type(term) is Nil:
        result = NIL
    elif type(term) is String:
        result = StringValue(term.value)
    elif type(term) is Compound:
        result = [term.name]
    elif type(term) is Number and type(term.value) in (int, float) and term.value == term.value:
        result = term.value
    else:
        raise unsupported("rational numbers or NaN")
    for parent in reversed(spine):
        name = parent.name
        if name == DICT:
            raise unsupported("dicts")
        if clause is not None:
            name = Functor(name)
            name.site = Spot(clause, parent)
        parts = [name, *[template(arg, clause, share) for arg in parent.args[:-1]], result]
        shared = share and {Slot, tuple}.isdisjoint(map(type, parts))
        result = parts if shared else tuple(parts)
    return result


def build(pattern: Template, frame: Frame) -> Value:
    """The compound that a tuple stands for."""
    root = parent = list(pattern)
    while True:
        last = len(parent) - 1
        for place in range(1, last + 1):
            part = parent[place]
            if type(part) is Slot:
                value = frame[part.index]
                if value is None:
                    value = frame[part.index] = Ref()
                parent[place] = value
            elif type(part) is tuple:
                if place == last:
                    parent[place] = parent = list(part)
                    break
                parent[place] = build(part, frame)
        else:
            return root


def instance(pattern: Template, frame: Frame) -> Value:
    return follow(build(("", pattern), frame)[1])


def unify_head(store: Heap, patterns: Template, values: Value, frame: Frame) -> bool:
    """Unifies the arguments of two compounds, and builds only what a variable is bound to."""
    while True:
        last = len(patterns) - 1
        for place in range(1, last + 1):
            pattern, value = patterns[place], values[place]
            kind = type(pattern)
            if kind is Slot:
                known = frame[pattern.index]
                if known is None:
                    frame[pattern.index] = value
                elif not store.unify(known, value):
                    return False
                continue
            while type(value) is Ref and value.value is not None:
                value = value.value
            if type(value) is Ref:
                value.value = build(pattern, frame) if kind is tuple else pattern
                store.trail.append(value)
            elif kind is not tuple:
                if pattern is not value and not store.unify(pattern, value):
                    return False
            elif type(value) is list:
                if len(value) != len(pattern) or value[0] != pattern[0]:
                    return False
                if place == last:
                    patterns, values = pattern, value
                    break
                if not unify_head(store, pattern, value, frame):
                    return False
            elif type(value) is UnknownValue:
                store.assume_match(build(pattern, frame))
            else:
                return False
        else:
            return True


def subsumes_head(store: Heap, patterns: Template, values: Value, frame: Frame) -> bool:
    """As `unify_head`, for a `=>` rule: it binds no variable of the call."""
    pending = list(zip(patterns[:0:-1], values[:0:-1], strict=True))
    while pending:
        pattern, value = pending.pop()
        value = follow(value)
        if type(pattern) is Slot and frame[pattern.index] is None:
            frame[pattern.index] = value
        elif type(pattern) is tuple and type(value) is list:
            if len(value) != len(pattern) or value[0] != pattern[0]:
                return False
            pending += zip(pattern[:0:-1], value[:0:-1], strict=True)
        elif store.compare(instance(pattern, frame), value, ordered=False):
            return False
    return True


def written(value: Value, variable: Callable[[Value], Term], cells: int) -> tuple[Term, int]:
    """The value as a term, cut short with `...` after so many cells, and the cells it took."""
    done: list[Term] = []
    pending: list[Value] = [value]
    used = 0
    while pending:
        value = follow(pending.pop())
        kind = type(value)
        if kind is tuple:
            name, first = value
            done[first:] = [Compound(name, tuple(done[first:]))]
            continue
        used += 1
        if kind is list:
            if used + len(value) > cells:
                used = max(used, cells + 1)
                done.append(Var("...", -1))
            else:
                pending.append((value[0], len(done)))
                pending += value[:0:-1]
        elif kind is str:
            done.append(Atom(value))
        elif kind is int or kind is float:
            done.append(Number(value))
        elif kind is StringValue:
            done.append(String(value.value))
        else:
            done.append(Nil() if value is NIL else variable(value))
    return done[0], used


def whole(store: Heap, value: Value, variable: Callable[[Value], Term]) -> Term:
    term, cells = written(value, variable, store.room())
    store.spend(cells)
    return term


def abstracted(store: Heap, value: Value) -> tuple[Term, list[Value]]:
    """The value as a clause's term, and what each of its variables stands for."""
    indexes: dict[Value, int] = {}
    term = whole(store, value, lambda ref: Var("_", indexes.setdefault(ref, len(indexes))))
    return term, list(indexes)


def snapshot(value: Value) -> Term:
    """Enough of the value to show, which later bindings leave as it is."""
    return written(value, lambda _: Var("_", 0), SHOWN_CELLS)[0]
