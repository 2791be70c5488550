"""Tells a Perl script from a Prolog program: both are named `.pl`."""

from __future__ import annotations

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


def is_perl(text: str) -> bool:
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
