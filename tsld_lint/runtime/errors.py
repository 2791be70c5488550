"""The ways in which a goal ends a run, other than by failing."""

from __future__ import annotations

from tsld_lint.runtime.values import Ref, UnknownValue, Value


class CannotTellError(Exception):
    """The machine cannot tell what Prolog would do. The text says why, of the current goal."""


class OutOfStepsError(CannotTellError):
    def __init__(self) -> None:
        super().__init__("was reached as the budget of steps ran out")


class OutOfViewError(CannotTellError):
    """The goal runs code that the linter cannot see."""


class HaltError(Exception):
    def __init__(self, status: int) -> None:
        self.status = status


class PrologError(Exception):
    """An exception of the program. `culprit` is the value that a built-in could not take."""

    def __init__(self, ball: Value, culprit: Value = None) -> None:
        self.ball = ball
        self.culprit = culprit


def unknown_value() -> CannotTellError:
    return CannotTellError("depends on a value that is not known")


def unsupported(what: str) -> CannotTellError:
    return CannotTellError(f"needs {what}, which the machine does not have")


def error(formal: Value, culprit: Value = None) -> PrologError:
    return PrologError(["error", formal, Ref()], culprit)


def expected(kind: str, value: Value) -> Exception:
    """What a built-in raises when it needs a `kind` and has `value`."""
    if type(value) is UnknownValue:
        return unknown_value()
    if type(value) is Ref:
        return error("instantiation_error", value)
    return error(["type_error", kind, value], value)


def integer(value: Value) -> int:
    if type(value) is not int:
        raise expected("integer", value)
    return value


def natural(value: Value) -> int:
    if (number := integer(value)) < 0:
        raise error(["domain_error", "not_less_than_zero", value])
    return number
