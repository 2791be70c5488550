"""The values of number tokens and quoted tokens."""

from __future__ import annotations

import math
import re
from typing import TYPE_CHECKING

from tsld_lint.syntax.alphabets import QUOTES

if TYPE_CHECKING:
    from fractions import Fraction

ESCAPED = {
    "a": "\a", "b": "\b", "e": "\x1b", "f": "\f", "n": "\n", "r": "\r", "s": " ", "t": "\t",
    "v": "\v", "\\": "\\", "'": "'", '"': '"', "`": "`",
}  # fmt: skip
_ESCAPE = (
    r"\\(?:x([0-9a-fA-F]+)\\?|([0-7]+)\\?|u([0-9a-fA-F]{4})|U([0-9a-fA-F]{8})"
    r"|(c\s*|(?:\r\n|[\n-\r\x85\u2028\u2029])[^\S\n]*)|(.))"
)
_COMMENT = r"%[^\n]*|/\*.*?\*/"
_RADIXES = {"0x": 16, "0o": 8, "0b": 2}
_DIGITS_AT_ONCE = 4000  # Python's `int` refuses much more


class LiteralError(Exception):
    """The token has no value. The message says why."""


def quoted_text(token: str, escapes: bool, delete_escape: bool = False) -> str:
    """What stands between the quotes of `token`."""
    quote = token[0]
    if token.count(quote) == 2 and token[-1] == quote and "\\" not in token:
        return token[1:-1]
    quote = QUOTES.get(quote, quote)
    pieces = []
    position = 1
    parts = re.compile(f"{_ESCAPE}|{quote}{{1,2}}" if escapes else f"{quote}{{1,2}}", re.S)
    for part in parts.finditer(token, 1):
        pieces.append(token[position : part.start()])
        position = part.end()
        if part[0] == quote:
            return "".join(pieces)
        pieces.append(_escaped(part, delete_escape) if part[0][0] == "\\" else quote)
    raise LiteralError(f"this {token[0]} quote is never closed")


def _escaped(escape: re.Match[str], delete_escape: bool) -> str:
    hexadecimal, octal, short, long, layout, letter = escape.groups()
    if layout:
        return ""
    if letter == "d" and delete_escape:
        return "\x7f"
    if letter:
        if letter not in ESCAPED:
            raise LiteralError(f"\\{letter} is no escape sequence; write \\\\ for a backslash")
        return ESCAPED[letter]
    code = int(octal, 8) if octal else int(hexadecimal or short or long, 16)
    if code > 0x10FFFF:
        raise LiteralError("this escape sequence is beyond Unicode")
    return chr(code)


def number_value(token: str, delete_escape: bool = False) -> int | float | Fraction:
    if token.isdigit():
        return _integer(token, 10)
    if token.startswith("0'"):
        character = token[2]
        if character == "\\":
            character = quoted_text(f"'{token[2:]}'", True, delete_escape)
        if len(character) != 1:
            raise LiteralError("0' needs one character after it")
        return ord(character)
    if "_" in token:
        token = re.sub(_COMMENT, "", token, flags=re.S).replace("_", "")
    digits = "".join(token.replace("/", "r").split())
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
