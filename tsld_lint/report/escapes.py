"""A user's text, made safe to show: it never acts on the terminal or starts a new line."""

from __future__ import annotations

from unicodedata import category, east_asian_width


def printable(text: str, encoding: str = "utf-8") -> str:
    """The text with a backslash escape for each control, invisible or unencodable character."""
    if not text.isprintable():
        text = "".join(
            character if character.isprintable() else character.encode("unicode_escape").decode()
            for character in text
        )
    return text if text.isascii() else text.encode(encoding, "backslashreplace").decode(encoding)


def width(text: str) -> int:
    """The terminal columns that printable text takes."""
    if text.isascii():
        return len(text)
    return sum(
        0 if category(character) in ("Mn", "Me") else 1 + (east_asian_width(character) in "WF")
        for character in text
    )


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
