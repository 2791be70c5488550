"""Coarser types: bounded in size, without values, or with what a mutation may change left out."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from tsld_lint.types.lattice import (
    ANY,
    ANY_CELL,
    ATOMS,
    CELL,
    INTEGERS,
    NOTHING,
    Type,
    compound,
    constant,
    elements,
    join,
    kinds_of,
    make,
    nonempty,
)

MAX_DEPTH = 3  # of compounds inside compounds or lists
MAX_CELLS = 4  # of a list whose items keep a type each
MAX_SIZE = 48  # parts of one type


@cache
def bounded(whole: Type, depth: int = MAX_DEPTH) -> Type:
    while True:
        result = _to_depth(whole, depth, MAX_CELLS)
        if result.size <= MAX_SIZE or depth <= 1:
            return result
        depth -= 1


@cache
def _to_depth(whole: Type, depth: int, cells: int) -> Type:
    if whole.depth <= depth and whole.depth <= cells:
        return whole
    kinds, shapes = whole.kinds, {k: v for k, v in whole.shapes.items() if k != CELL}
    if depth:
        shapes = {
            key: tuple(_to_depth(arg, depth - 1, MAX_CELLS) for arg in args)
            for key, args in shapes.items()
        }
    elif shapes:
        kinds, shapes = kinds | kinds_of(shapes), {}
    return join(make(kinds, whole.constants, shapes), _lists_to_depth(whole, depth, cells))


def _lists_to_depth(whole: Type, depth: int, cells: int) -> Type:
    def item(of: Type) -> Type:
        return _to_depth(of, depth - 1, MAX_CELLS) if depth else ANY

    cell = whole.shapes.get(CELL)
    if cell is None:
        return nonempty(item(whole.element)) if whole.element else NOTHING
    if depth and cells:
        return compound(
            CELL, (item(cell[0]), _to_depth(cell[1], depth - _nests(cell[1]), cells - 1))
        )
    return nonempty(item(elements(whole))) if cell[1].proper else ANY_CELL


def _nests(tail: Type) -> bool:
    """Whether a list's tail may be a compound of another kind, which is one level deeper."""
    return len(tail.shapes) > (CELL in tail.shapes)


def _map_parts(whole: Type, kinds: int, change: Callable[[Type], Type]) -> Type:
    shapes = {key: tuple(map(change, args)) for key, args in whole.shapes.items()}
    return make(kinds, frozenset(), shapes, whole.element and change(whole.element))


@cache
def erased(whole: Type) -> Type:
    """The type without the values of its constants: the paper's own notion of a type."""
    if whole.kinds < 0:
        return whole
    kinds = whole.kinds
    for value in whole.constants:
        kinds |= ATOMS if type(value) is str else INTEGERS
    return _map_parts(whole, kinds, erased)


@cache
def levelled(whole: Type) -> Type:
    """As `erased`, but its named atoms become one atom, which is not `pi` and does not evaluate."""
    if whole.kinds < 0:
        return whole
    kinds = whole.kinds | INTEGERS * any(type(value) is int for value in whole.constants)
    result = _map_parts(whole, kinds, levelled)
    return join(result, constant("")) if any(type(v) is str for v in whole.constants) else result


@cache
def blurred(whole: Type, lists_too: bool = False) -> Type:
    """What still holds after `setarg/3` on any compound in it."""
    if whole.depth == 0:
        return whole
    shapes = {key: (ANY,) * key[1] for key in whole.shapes}
    if lists_too:
        return join(
            make(whole.kinds, whole.constants, shapes), ANY_CELL if whole.has_cells else NOTHING
        )
    if CELL in shapes:
        shapes[CELL] = tuple(map(blurred, whole.shapes[CELL]))
    return make(whole.kinds, whole.constants, shapes, whole.element and blurred(whole.element))
