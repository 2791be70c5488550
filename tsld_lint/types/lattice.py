"""Types, and their `meet` and `join`.

A type is a set of terms that is closed under binding: a term has a type if all its ground
instances lie in the set. So an unbound variable is `ANY`, unification is `meet`, and what is known
of a term stays true for the rest of its clause. Types are interned: equal ones are identical.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache
from typing import final

from tsld_lint.dialects.systems import DIALECT_NAMES, get_dialect
from tsld_lint.syntax.terms import CONS, DICT, Indicator

MAX_CONSTANTS = 16  # named atoms, or integers, in a union; then it is all of them
MAX_FUNCTORS = 16  # in a union; then it is any compound

# The kinds that a type can hold whole.
INTEGERS = 1
FLOATS = 2
FRACTIONS = 4
STRINGS = 8
EMPTY_LIST = 16
ATOMS = 32
BLOBS = 64  # streams, clause references and the like
COMPOUNDS = 128  # but for list cells and dicts
DICTS = 256
VARIABLES = 512  # unbound, but constrained to integers
EXPRESSIONS = 1024  # the atoms, compounds and one-item lists that is/2 evaluates
FD_EXPRESSIONS = 2048  # the compounds that #=/2 takes
NUMBERS = INTEGERS | FLOATS | FRACTIONS

CELL: Indicator = (CONS, 2)
_FD_FUNCTORS = frozenset(
    [
        (name, 2)
        for name in "+ - * ^ / // div mod rem rdiv min max << >> /\\ \\/ xor ** dist".split()
    ]
    + [(name, 1) for name in "- + abs sign \\ msb lsb popcount ? #".split()]
    + [("quot_rem", 3)]
)

Shapes = Mapping[Indicator, tuple["Type", ...]]


@final
class Type:
    """A union. Non-empty lists are in `element` if any length will do, else in `shapes[CELL]`."""

    __slots__ = (
        "constants", "depth", "element", "has_cells", "joins", "kinds", "meets", "outline",
        "proper", "shapes", "size",
    )  # fmt: skip

    def __init__(
        self, kinds: int, constants: frozenset[str | int], shapes: Shapes, element: Type | None
    ) -> None:
        self.kinds = kinds
        self.constants = constants
        self.shapes = shapes
        self.element = element
        self.meets: dict[Type, Type] = {}
        self.joins: dict[Type, Type] = {}
        cell = shapes.get(CELL)
        self.has_cells: bool = cell is not None or element is not None
        only_lists = kinds <= EMPTY_LIST and not kinds & ~EMPTY_LIST and not constants
        # Whether all its terms are proper lists.
        self.proper: bool = only_lists and (not shapes or (len(shapes) == 1 and _ends(cell)))
        self.depth: int = element.depth + 1 if element else 0
        self.size: int = element.size + 1 if element else 1
        for args in shapes.values():
            for arg in args:
                self.size += arg.size
                if arg.depth >= self.depth:
                    self.depth = arg.depth + 1
        for constant in constants:
            kinds |= ATOMS if type(constant) is str else INTEGERS
        # What is left of it without values and arguments.
        outline = kinds, self.has_cells, frozenset(shapes.keys() - {CELL} if shapes else ())
        self.outline = _OUTLINES.setdefault(outline, len(_OUTLINES))


def _ends(cell: tuple[Type, ...] | None) -> bool:
    return cell is not None and cell[1].proper


_NO_CONSTANTS: frozenset[str | int] = frozenset()
_OUTLINES: dict[object, int] = {}
_INTERNED: dict[object, Type] = {}
_DICT_KEYS: dict[Indicator, tuple[str | int, ...]] = {}


def make(
    kinds: int = 0,
    constants: frozenset[str | int] = _NO_CONSTANTS,
    shapes: Shapes | None = None,
    element: Type | None = None,
) -> Type:
    key = kinds, constants, frozenset(shapes.items()) if shapes else None, element
    found = _INTERNED.get(key)
    if found is None:
        found = _INTERNED[key] = Type(kinds, constants, shapes or {}, element)
    return found


NOTHING = make()
ANY = Type(-1, _NO_CONSTANTS, {}, None)
# As `ANY`, for a variable that is certainly unbound and shares with nothing out of view.
# It is never part of another type.
FREE = Type(-1, _NO_CONSTANTS, {}, None)
ANY.has_cells = FREE.has_cells = True

INTEGER, FLOAT, STRING, ATOM, NIL = map(make, (INTEGERS, FLOATS, STRINGS, ATOMS, EMPTY_LIST))
NUMBER = make(NUMBERS)
EVALUABLE = make(NUMBERS | STRINGS | EXPRESSIONS)
FD_EXPRESSION = make(INTEGERS | VARIABLES | FD_EXPRESSIONS)
ANY_CELL = make(shapes={CELL: (ANY, ANY)})
ANY_LIST = make(EMPTY_LIST, element=ANY)


@cache
def constant(value: str | int) -> Type:
    return make(constants=frozenset((value,)))


@cache
def compound(key: Indicator, args: tuple[Type, ...]) -> Type:
    if NOTHING in args:
        return NOTHING
    if key == CELL and args[1] is list_of(args[0]):
        return make(element=args[0])
    return make(shapes={key: args})


def nonempty(element: Type) -> Type:
    return NOTHING if element is NOTHING else make(element=element)


@cache
def list_of(element: Type) -> Type:
    return NIL if element is NOTHING else make(EMPTY_LIST, element=element)


def cell_of(whole: Type) -> tuple[Type, ...] | None:
    """The types of the head and the tail of the type's non-empty lists."""
    if whole.element is not None:
        return whole.element, list_of(whole.element)
    return (ANY, ANY) if whole.kinds < 0 else whole.shapes.get(CELL)


@cache
def elements(whole: Type) -> Type:
    """The type of the items of the type's lists."""
    if whole.kinds < 0:
        return ANY
    cell = whole.shapes.get(CELL)
    return join(cell[0], elements(cell[1])) if cell else whole.element or NOTHING


@cache
def is_function(key: Indicator) -> bool:
    return any(get_dialect(name).is_evaluable(key) for name in DIALECT_NAMES)


@cache
def dict_functor(keys: tuple[str | int, ...]) -> Indicator:
    """Dicts with the same keys, in a fixed order, are one shape. The tag is left out."""
    functor = DICT + repr(keys), len(keys)
    _DICT_KEYS[functor] = keys
    return functor


def dict_keys(functor: Indicator) -> tuple[str | int, ...] | None:
    return _DICT_KEYS.get(functor)


def kinds_of(functors: Iterable[Indicator]) -> int:
    """The kinds that hold all terms with these functors."""
    return sum({DICTS if functor in _DICT_KEYS else COMPOUNDS for functor in functors})


def arguments_of(whole: Type, key: Indicator) -> tuple[Type, ...] | None:
    """The argument types of the type's terms with this functor, if it has any."""
    args = cell_of(whole) if key == CELL else whole.shapes.get(key)
    kinds = whole.kinds
    if kinds < COMPOUNDS and kinds >= 0:
        return args
    if key == CELL:
        if kinds > 0 and kinds & EXPRESSIONS:
            code = make(INTEGERS | ATOMS), NIL
            return tuple(map(join, args, code)) if args else code
        return args
    if key in _DICT_KEYS:
        return (ANY,) * key[1] if kinds & DICTS else args
    if kinds & COMPOUNDS:
        return (ANY,) * key[1]
    for kind, operand in ((EXPRESSIONS, EVALUABLE), (FD_EXPRESSIONS, FD_EXPRESSION)):
        if kinds & kind and (is_function(key) if kind == EXPRESSIONS else key in _FD_FUNCTORS):
            # The second operand of roundtoward/2 names a mode, and is not evaluated.
            operands = (operand, ANY) if key == ("roundtoward", 2) else (operand,) * key[1]
            args = tuple(map(join, args, operands)) if args else operands
    return args


def holds(whole: Type, value: str | int) -> bool:
    if value in whole.constants:
        return True
    if type(value) is str:
        kinds = whole.kinds
        return bool(kinds & ATOMS or (kinds & EXPRESSIONS and is_function((value, 0))))
    return bool(whole.kinds & INTEGERS)


def meet(a: Type, b: Type) -> Type:
    """The terms that are in both."""
    found = a.meets.get(b)
    if found is None:
        found = a.meets[b] = _meet(a, b)
    return found


def _meet(a: Type, b: Type) -> Type:
    if a is b or b is FREE:
        return a
    if a.kinds < 0:
        return b
    if b is ANY:
        return a
    kinds = a.kinds & b.kinds
    for one, other in ((a.kinds, b.kinds), (b.kinds, a.kinds)):
        # These overlap in part. To keep the whole of one side is to stay on the safe side.
        if one & EXPRESSIONS and other & COMPOUNDS:
            kinds |= EXPRESSIONS
        if one & EXPRESSIONS and other & ATOMS:
            kinds |= EXPRESSIONS if other & COMPOUNDS else 0 if one & ATOMS else _NAMED
        if one & FD_EXPRESSIONS and other & (COMPOUNDS | EXPRESSIONS):
            kinds |= FD_EXPRESSIONS
    constants = a.constants | b.constants
    if constants:
        constants = frozenset([c for c in constants if holds(a, c) and holds(b, c)])
    if kinds & _NAMED:
        kinds ^= _NAMED
        constants |= NAMED_NUMBERS
    keys = a.shapes.keys() | b.shapes.keys()
    shapes: dict[Indicator, tuple[Type, ...]] = {}
    element = None
    if a.element and b.element and not (a.kinds | b.kinds) & EXPRESSIONS:
        element = nonempty(meet(a.element, b.element)).element
    elif a.element or b.element:
        keys.add(CELL)
    for key in keys:
        left, right = arguments_of(a, key), arguments_of(b, key)
        if left is not None and right is not None:
            part = compound(key, tuple(map(meet, left, right)))
            shapes.update(part.shapes)
            element = element or part.element
    return make(kinds, constants, shapes, element)


_NAMED = 1 << 20
NAMED_NUMBERS: frozenset[str | int] = frozenset(
    "pi e inf nan epsilon infinite max_integer min_integer max_tagged_integer min_tagged_integer "
    "random random_float cputime realtime".split()
)


def join(a: Type, b: Type) -> Type:
    """A type with the terms of both, within the limits on unions."""
    if a is b:
        return a
    found = a.joins.get(b)
    if found is None:
        found = a.joins[b] = b.joins[a] = _join(a, b)
    return found


def join_all(types: Iterable[Type]) -> Type:
    result = NOTHING
    for each in types:
        result = join(result, each)
    return result


def _join(a: Type, b: Type) -> Type:
    if a is NOTHING or b is NOTHING:
        return b if a is NOTHING else a
    kinds = a.kinds | b.kinds
    if kinds < 0:
        return ANY
    constants = a.constants | b.constants
    may_be_covered = constants and (kinds & (ATOMS | INTEGERS) or len(constants) > MAX_CONSTANTS)
    for kind, python_type in ((ATOMS, str), (INTEGERS, int)) if may_be_covered else ():
        named = {value for value in constants if type(value) is python_type}
        if kinds & kind or len(named) > MAX_CONSTANTS:
            kinds |= kind
            constants -= named
    if not (a.depth or b.depth or a.shapes or b.shapes):
        return make(kinds, constants)
    shapes = {**a.shapes, **b.shapes}
    shapes.pop(CELL, None)
    if len(shapes) > MAX_FUNCTORS:
        kinds |= kinds_of(shapes)
    if kinds & (COMPOUNDS | DICTS):
        shapes = {key: args for key, args in shapes.items() if not kinds & kinds_of((key,))}
    for key in shapes:
        if key in a.shapes and key in b.shapes:
            shapes[key] = tuple(map(join, a.shapes[key], b.shapes[key]))
    if not (a.has_cells or b.has_cells):
        return make(kinds, constants, shapes)
    cells = _join_cells(a, b)
    return make(kinds, constants, {**shapes, **cells.shapes}, cells.element)


def _join_cells(a: Type, b: Type) -> Type:
    if a.element and b.element:
        return nonempty(join(a.element, b.element))
    left, right = cell_of(a), cell_of(b)
    if left is None or right is None:
        cell = left or right
        return compound(CELL, cell) if cell else NOTHING
    head, tail = map(join, left, right)
    if tail.proper and tail.kinds and tail.has_cells:
        # Lists of several lengths: take all lengths at once, so that recursion settles quickly.
        return nonempty(join(head, elements(tail)))
    return compound(CELL, (head, tail))


def overlaps(a: Type, b: Type) -> bool:
    return meet(a, b) is not NOTHING


def within(a: Type, b: Type) -> bool:
    """Whether every term of `a` is certainly one of `b`."""
    return b.kinds < 0 or (a.kinds >= 0 and meet(a, b) is a and not a.kinds & ~b.kinds)


def only_constant(whole: Type) -> str | int | None:
    """The one atom or integer that the type holds, if it holds nothing else."""
    if len(whole.constants) == 1 and not (whole.kinds or whole.shapes or whole.element):
        return next(iter(whole.constants))
    return None


def is_sum_or_list(found: Type) -> bool:
    return not found.kinds and (found.has_cells or any(map(is_function, found.shapes)))
