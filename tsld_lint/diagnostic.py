"""What the linter says, as plain data that no longer needs the program that it is about."""

from __future__ import annotations

from typing import Literal, NamedTuple, TypeAlias

from tsld_lint.syntax.source import Source

Level: TypeAlias = Literal["error", "warning", "note"]


class Location(NamedTuple):
    """A region of a file. Lines and columns count from 1, columns in code points."""

    path: str
    line: int
    column: int
    end_line: int
    end_column: int  # just past the last character
    label: str = ""
    source_line: str = ""  # the text of `line`


class Edit(NamedTuple):
    location: Location
    replacement: str


class Diagnostic(NamedTuple):
    rule: str
    level: Level
    message: str
    location: Location
    # Where the types came from, and the clauses that clash.
    related: tuple[Location, ...] = ()
    # The calls that lead to the fault, outermost first, and then the goal that is wrong.
    trace: tuple[Location, ...] = ()
    help: str = ""
    # Edits that the linter has checked to remove the clash. `help` describes them.
    fix: tuple[Edit, ...] = ()
    # The predicate whose clause holds the location, as in `age/2`, or empty.
    predicate: str = ""
    # The offending term with no layout or comments: it outlasts moved lines and reformatting.
    anchor: str = ""


def locate(source: Source, start: int, end: int, label: str = "") -> Location:
    line, column = source.position(start)
    end_line, end_column = source.position(max(start, end))
    return Location(source.path, line, column, end_line, end_column, label, source.line(line))
