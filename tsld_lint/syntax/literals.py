"""The values of number tokens and quoted tokens."""

from __future__ import annotations

import math
import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction

ESCAPED = {
    "a": "\a", "b": "\b", "e": "\x1b", "f": "\f", "n": "\n", "r": "\r", "s": " ", "t": "\t",
    "v": "\v", "\\": "\\", "'": "'", '"': '"', "`": "`",
}  # fmt: skip
_QUOTED_PART = (
    r"\\(?:x([0-9a-fA-F]+)\\?|([0-7]+)\\?|u([0-9a-fA-F]{4})|U([0-9a-fA-F]{8})|(c\s*|\n[^\S\n]*)|(.))"
    r"""|''?|""?|``?"""
)
_RADIXES = {"0x": 16, "0o": 8, "0b": 2}
_DIGITS_AT_ONCE = 4000  # Python's `int` refuses much more


class LiteralError(Exception):
    """The token has no value. The message says why."""


def quoted_text(token: str, escapes: bool) -> str:
    """What stands between the quotes of `token`."""
    quote = token[0]
    if token.count(quote) == 2 and token[-1] == quote and "\\" not in token:
        return token[1:-1]
    pieces = []
    position = 1
    for part in re.compile(_QUOTED_PART if escapes else f"{quote}{{1,2}}", re.S).finditer(token, 1):
        pieces.append(token[position : part.start()])
        position = part.end()
        if part[0] == quote:
            return "".join(pieces)
        if part[0][0] == "\\":
            pieces.append(_escaped(part))
        else:
            pieces.append(quote if part[0][0] == quote else part[0])
    raise LiteralError(f"this {quote} quote is never closed")


def _escaped(escape: re.Match[str]) -> str:
    hexadecimal, octal, short, long, layout, letter = escape.groups()
    if layout:
        return ""
    if letter:
        if letter not in ESCAPED:
            raise LiteralError(f"\\{letter} is no escape sequence; write \\\\ for a backslash")
        return ESCAPED[letter]
    code = int(octal, 8) if octal else int(hexadecimal or short or long, 16)
    if code > 0x10FFFF:
        raise LiteralError("this escape sequence is beyond Unicode")
    return chr(code)


def number_value(token: str) -> int | float | Fraction:
    if token.isdigit():
        return _integer(token, 10)
    if token.startswith("0'"):
        character = quoted_text(f"'{token[2:]}'", True) if token[2] == "\\" else token[2]
        if len(character) != 1:
            raise LiteralError("0' needs one character after it")
        return ord(character)
    digits = "".join(token.replace("_", "").split())
    if digits[:2] in _RADIXES:
        return _integer(digits[2:], _RADIXES[digits[:2]])
    if "'" in digits:
        radix, digits = digits.split("'")
        return _integer(digits, int(radix))
    if "r" in digits:
        return _rational(*(_integer(part, 10) for part in digits.split("r")))
    return _integer(digits, 10) if digits.isdigit() else _float(digits)


def _integer(digits: str, radix: int) -> int:
    if len(digits) > _DIGITS_AT_ONCE:
        half = len(digits) // 2
        scale: int = radix**half
        return _integer(digits[:-half], radix) * scale + _integer(digits[-half:], radix)
    try:
        return int(digits, radix)
    except ValueError:
        raise LiteralError(f"{digits} is no number in base {radix}") from None


def _rational(numerator: int, denominator: int) -> int | Fraction:
    from fractions import Fraction

    if not denominator:
        raise LiteralError("a rational number cannot have 0 as its denominator")
    value = Fraction(numerator, denominator)
    return value.numerator if value.denominator == 1 else value


def _float(digits: str) -> float:
    if digits.endswith(("Inf", "NaN")):
        return float(digits[-3:])
    if math.isinf(float(digits)):
        raise LiteralError("this number is too large for a float")
    return float(digits)
