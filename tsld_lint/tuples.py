"""`typing.NamedTuple`, but ten times as quick to declare.

That one compiles code for each class and each annotation, which was a seventh of a short run.
The classes of the public API are made with the real one.
"""

from __future__ import annotations

from collections import namedtuple
from functools import cache
from types import CodeType, FunctionType
from typing import TYPE_CHECKING, Any, Self

__all__ = ["NamedTuple"]

_FIELD = type(vars(namedtuple("_Sample", "field"))["field"])


class _Fields(tuple[Any, ...]):
    __slots__ = ()
    _fields: tuple[str, ...] = ()

    @classmethod
    def _make(cls, values: Any) -> Self:
        return cls(*values)

    def _replace(self, /, **changes: object) -> Self:
        changed = tuple.__new__(type(self), map(changes.pop, self._fields, self))
        if changes:
            raise TypeError(f"{type(self).__name__} has no field {', '.join(changes)}")
        return changed

    def _asdict(self) -> dict[str, Any]:
        return dict(zip(self._fields, self, strict=True))

    def __getnewargs__(self) -> tuple[Any, ...]:
        return tuple(self)

    def __repr__(self) -> str:
        fields = (f"{name}={value!r}" for name, value in self._asdict().items())
        return f"{type(self).__name__}({', '.join(fields)})"


class _Declaring(type):
    def __new__(cls, name: str, bases: tuple[type, ...], body: dict[str, Any]) -> Any:
        if not bases:
            return super().__new__(cls, name, bases, body)
        fields = tuple(body.get("__annotations__", ()))
        defaults = tuple(body[field] for field in fields if field in body)
        if any(field in body for field in fields[: len(fields) - len(defaults)]):
            raise TypeError(f"in {name}, a field with no default follows one that has")
        code = _constructor(len(fields)).replace(co_varnames=("_class", *fields))
        new = FunctionType(code, {"new": tuple.__new__}, name, defaults)
        getters = {field: _FIELD(number, None) for number, field in enumerate(fields)}
        own = {"__new__": new, "__slots__": (), "_fields": fields, "__match_args__": fields}
        return type(name, (_Fields,), body | getters | own)


@cache
def _constructor(arity: int) -> CodeType:
    names = "".join(f"_{number}, " for number in range(arity))
    code: CodeType = eval(f"lambda _class, {names}: new(_class, ({names}))").__code__
    return code


if TYPE_CHECKING:
    from typing import NamedTuple
else:

    class NamedTuple(metaclass=_Declaring):
        pass
