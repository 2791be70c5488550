"""Types in Prolog's words."""

from __future__ import annotations

import re
from collections.abc import Iterable

from tsld_lint.syntax.terms import Indicator
from tsld_lint.syntax.writer import write_atom, write_number
from tsld_lint.types import lattice as t
from tsld_lint.types.lattice import CELL, Type
from tsld_lint.types.widening import bounded, erased

MAX_ALTERNATIVES = 5
MAX_BLANK_ARGUMENTS = 5  # a compound with more, all `any`, is shown by its name and arity
MAX_PARTS = 10  # of a type that is shown at its full depth

# The widest names come first, and take their kinds away from those that follow.
_KIND_NAMES = (
    (t.NUMBERS | t.STRINGS | t.EXPRESSIONS, "evaluable"),
    (t.INTEGERS | t.STRINGS | t.EXPRESSIONS, "integer expression"),
    (t.INTEGERS | t.VARIABLES | t.FD_EXPRESSIONS, "CLP(FD) expression"),
    (t.INTEGERS | t.VARIABLES, "CLP(FD) variable"),
    (t.NUMBERS | t.STRINGS | t.ATOMS | t.BLOBS | t.EMPTY_LIST, "atomic"),
    (t.NUMBERS, "number"),
    (t.INTEGERS | t.FRACTIONS, "rational"),
    (t.INTEGERS, "integer"),
    (t.FLOATS, "float"),
    (t.FRACTIONS, "rational"),
    (t.ATOMS, "atom"),
    (t.STRINGS, "string"),
    (t.BLOBS, "stream or handle"),
    (t.COMPOUNDS, "compound"),
    (t.DICTS, "dict"),
    (t.EXPRESSIONS | t.FD_EXPRESSIONS, "expression"),
    (t.EXPRESSIONS, "expression"),
    (t.FD_EXPRESSIONS, "CLP(FD) expression"),
    (t.EMPTY_LIST, "[]"),
)
_ITEMS = t.make(t.INTEGERS | t.ATOMS)
_TEXT_KINDS = t.ATOMS | t.STRINGS | t.EMPTY_LIST
_NAMED = {
    t.make(_TEXT_KINDS | t.NUMBERS, element=_ITEMS): "text or number",
    t.make(_TEXT_KINDS, element=_ITEMS): "text",
    t.make(_TEXT_KINDS | t.NUMBERS): "atomic",
    t.join(t.make(t.ATOMS | t.COMPOUNDS | t.BLOBS), t.ANY_CELL): "callable",
    t.make(t.ATOMS | t.BLOBS): "stream",
}
_SINKS = frozenset({("atom", 1), ("string", 1), ("codes", 1), ("chars", 1)})
_INFIX = frozenset({"-", "+", "*", "/", "=", ":", "//", "..", "\\/", ":-", "->", "^"})


def type_name(whole: Type, values: bool = False, nested: bool = False) -> str:
    """With `values`, a type's atoms and integers are named one by one."""
    if whole.kinds < 0:
        return "unbound" if whole is t.FREE else "any"
    if whole.constants == {"t"} and list(whole.shapes) == [("t", 5)]:
        return "assoc"
    if whole.kinds & t.BLOBS and whole.shapes.keys() >= _SINKS:
        return "stream or output such as atom(A)"
    if not values:
        ends = whole.constants & {"end_of_file"} if whole.kinds else frozenset()
        rest = erased(t.make(whole.kinds, whole.constants - ends, whole.shapes, whole.element))
        whole = t.join(rest, t.make(constants=ends))
    if erased(whole) in _NAMED and not whole.constants:
        return _NAMED[erased(whole)].replace(" or ", "|") if nested else _NAMED[erased(whole)]
    if not nested and whole.size > MAX_PARTS:
        whole = bounded(whole, 2 if bounded(whole, 2).size <= MAX_PARTS else 1)
    kinds, lists = whole.kinds, []
    if whole.element is not None:
        inner = "" if whole.element is t.ANY else f"({type_name(whole.element, values, True)})"
        lists.append(f"list{inner}" if kinds & t.EMPTY_LIST else f"non-empty list{inner}")
        kinds &= ~t.EMPTY_LIST if kinds & t.BLOBS == 0 else -1
    names = sorted(
        write_atom(c) if isinstance(c, str) else write_number(c) for c in whole.constants
    )
    for group, name in _KIND_NAMES:
        if kinds & group == group:
            kinds &= ~group
            names.append(name)
    shapes = sorted(whole.shapes.items(), key=lambda shape: shape[0])
    if whole.kinds & t.COMPOUNDS and whole.shapes.get(CELL) == (t.ANY, t.ANY):
        shapes.remove((CELL, (t.ANY, t.ANY)))
    names += [_shape_name(key, args, values) for key, args in shapes] + lists
    return alternatives(names, "|" if nested else " or ") or "nothing"


def a_type_name(whole: Type, values: bool = False) -> str:
    """As `type_name`, with an article where one reads well."""
    name = type_name(whole, values)
    if re.match(
        r"(atom|integer|float|number|string|dict|compound|rational|(non-empty )?list)([({ ]|$)",
        name,
    ) and not (values and whole.constants):
        return f"an {name}" if name[0] in "ai" else f"a {name}"
    return name


def _shape_name(functor: Indicator, args: tuple[Type, ...], values: bool) -> str:
    name, keys = functor[0], t.dict_keys(functor)
    if keys is not None:
        names = [write_atom(key) if isinstance(key, str) else str(key) for key in keys]
        return f"dict{{{alternatives(names, ', ')}}}"
    parts = [type_name(arg, values, True) for arg in args]
    if (name, len(args)) == CELL:
        head, tail = (f"({p})" if "|" in p and p[0] != "[" else p for p in parts)
        if args[1] is t.NIL:
            return f"[{head}]"
        return f"[{head}, {tail[1:]}" if _is_one_cell(args[1]) else f"[{head}|{tail}]"
    if len(args) > MAX_BLANK_ARGUMENTS and set(parts) == {"any"}:
        return f"{write_atom(name)}/{len(args)}"
    if name in _INFIX and len(args) == 2:
        return name.join(f"({part})" if not part.isalnum() else part for part in parts)
    return f"{write_atom(name)}({', '.join(parts)})"


def _is_one_cell(whole: Type) -> bool:
    return list(whole.shapes) == [CELL] and not (whole.kinds or whole.constants)


def tuple_name(types: Iterable[Type], values: bool = False) -> str:
    return f"({', '.join(type_name(each, values) for each in types)})"


def alternatives(names: Iterable[str], separator: str = " or ") -> str:
    distinct = list(dict.fromkeys(names))
    if len(distinct) > MAX_ALTERNATIVES:
        distinct[MAX_ALTERNATIVES - 1 :] = ["..."]
    return separator.join(distinct)
