"""Tells a Prolog program from the other files that are named `.pl`, `.pro` or `.plt`."""

from __future__ import annotations

import os
import re

_SHEBANG = re.compile(r"#!(?:.*[/\\\s])?perl[\d.]*(?:\.exe)?(?:\s|$)")
# The first line that is not blank, nor a comment in either language.
_FIRST_CODE = re.compile(r"^[ \t]*([^\s#%].*)", re.MULTILINE)
_STATEMENT = r"""(?x)
    (?:use|no|require|package) \s+ [\w:."'/]+ (?: \s*[;{] | \s*$ | \s+ (?:qw\b|[\w'"(\-{]) )
  | (?:my|our|local) \s* (?: [$@]\w | %\w+\s*[=;] | \(\s*[$@%] )
  | sub \s+ [\w:]+ \s* (?: [{(] | $ )
  | (?:BEGIN|END) \s* \{
  | (?:print|printf|say|die|return|eval) \s+ (?: ["'$@] | << | STD )
  | (?:if|unless|while|for|foreach) \s* (?: \(\s*[!$@<] | my\b | \$ ) .* \{
  | [$@] [\w:{}'|]+ \s* =
  | =(?:pod|head\d|encoding|begin) \b
"""
_CLAUSE_MARK = r":-|-->|\.\s*(?:%.*)?$"
# Not any final full stop: qmake has `INCLUDEPATH += .`, and `#` comments have sentences.
_CLAUSE_ANYWHERE = r"^[^#\n]*(?::-|-->|\)\.[ \t]*(?:%.*)?$)"

# By extension: each kind of file, and how a line that only such a file has starts.
_TELLING_LINES = {
    ".pro": {
        "a qmake project": r"(?:QT|TEMPLATE|TARGET|CONFIG|SOURCES|HEADERS|SUBDIRS) *[-+*]?=\s",
        "a ProGuard configuration": r"-(?:keep|dont)\w*\s|#.*\bProGuard\b",
        "a KiCad project": r"\[(?:pcbnew|eeschema)\]$",
    },
    ".plt": {
        "a gnuplot script": r"set +(?:term|terminal|output|title|[xy]label|[xy]range) |s?plot +\S",
    },
}


def other_language(path: str, text: str) -> str | None:
    """What the file is, as in "a Perl script", if it is plainly not Prolog."""
    if _is_perl(text):
        return "a Perl script"
    kinds = _TELLING_LINES.get(os.path.splitext(path)[1], {})
    # A program might quote such a line, or have it in a comment.
    if not kinds or re.search(_CLAUSE_ANYWHERE, text, re.MULTILINE):
        return None
    for kind, line in kinds.items():
        if re.search(rf"^[ \t]*(?:{line})", text, re.MULTILINE):
            return kind
    return None


def _is_perl(text: str) -> bool:
    """Only how the file starts counts: further in, a Prolog program may well quote some Perl."""
    if _SHEBANG.match(text):
        return True
    first = _FIRST_CODE.search(text)
    if first is None:
        return False
    line = first[1][:400].partition(" #")[0]
    # Most Prolog files are known by this test, and the long pattern is never compiled.
    if line.startswith("/*") or re.search(_CLAUSE_MARK, line):
        return False
    return re.match(_STATEMENT, line) is not None
