"""A file's clauses, one at a time, with recovery after a syntax error."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import pyparsing

from tsld_lint.syntax import tokens as lexical
from tsld_lint.syntax.notation import Notation
from tsld_lint.syntax.precedence import TermError, TermParser, TooDeepError
from tsld_lint.syntax.terms import Atom, Term
from tsld_lint.syntax.tokens import ClauseTokens, Token, classified, comments_before, span

_TYPOGRAPHIC_QUOTES = dict.fromkeys("\u2018\u2019\u201a\u00b4", "'") | dict.fromkeys(
    "\u201c\u201d\u201e\u00ab\u00bb", '"'
)
_LINE_WITH_FULL_STOP = r"\.[ \t]*(?:%.*)?$"


class Sentence(NamedTuple):
    """A clause, directive or query, up to and with its full stop."""

    term: Term
    names: list[str]  # of its variables, by index
    start: int
    end: int
    notation: Notation


class Unreadable(NamedTuple):
    """A sentence with a syntax error."""

    message: str
    start: int
    end: int
    sentence_start: int
    sentence_end: int
    # The names that it holds, in order: it may have defined or declared any of them.
    names: tuple[str, ...]
    about_operators: bool
    too_deep: bool


class Reader:
    """Iterates over a text's sentences. A change to `notation` holds from the next one on."""

    def __init__(
        self, text: str, notation: Notation, *, full_stop: bool = True, marker: str | None = None
    ) -> None:
        """Without `full_stop`, the last sentence needs none. Comments with `marker` are kept."""
        self.text = text
        self.notation = notation
        self.full_stop = full_stop
        self.marker = marker if marker and marker in text else None
        self.marked_comments: list[tuple[int, int]] = []

    def __iter__(self) -> Iterator[Sentence | Unreadable]:
        scanned = classified(self.text)
        if scanned.startswith("#!"):
            scanned = "%" + scanned[1:]
        for (sentence,), _, _ in _SentenceElement(self).scan_string(scanned):
            if sentence.value is None:
                return
            yield sentence.value


class _Boxed:
    """Keeps pyparsing from taking a named tuple apart."""

    __slots__ = ("value",)

    def __init__(self, value: Sentence | Unreadable | None) -> None:
        self.value = value


class _SentenceElement(pyparsing.ParseElementEnhance):
    """Builds a term from a clause's tokens, under the operators that hold at that clause."""

    def __init__(self, reader: Reader) -> None:
        self.lexer = ClauseTokens()
        super().__init__(self.lexer)
        self.reader = reader
        self.skipWhitespace = False
        self.parse_with_tabs()

    def parseImpl(self, instring: str, loc: int, do_actions: bool = True) -> tuple[int, Any]:
        reader = self.reader
        self.lexer.escapes = reader.notation.character_escapes
        end, tokens = self.lexer.parseImpl(instring, loc)
        if reader.marker:
            reader.marked_comments += (
                (first, last)
                for token in tokens
                for first, last in comments_before(token)
                if reader.marker in reader.text[first:last]
            )
        if tokens[0].lastindex == lexical.END_OF_TEXT:
            return end, _Boxed(None)
        parser = TermParser(reader.text, tokens, reader.notation)
        try:
            term = parser.clause(reader.full_stop)
        except TermError as error:
            unreadable = _recover(reader.text, tokens, error)
            return unreadable.sentence_end, _Boxed(unreadable)
        if type(term) is Atom and term.name == "end_of_file":
            return end, _Boxed(None)
        return end, _Boxed(Sentence(term, parser.names, span(tokens[0])[0], end, reader.notation))


def _recover(text: str, tokens: list[Token], error: TermError) -> Unreadable:
    """Finds the likeliest cause of an error, and where the next sentence starts."""
    resume = tokens[-1].end()
    for token in tokens:
        start, end = span(token)
        if token.lastindex == lexical.SYMBOL:
            pasted = [at for at in range(start, end) if text[at] in _TYPOGRAPHIC_QUOTES]
            if pasted:
                quote = text[pasted[0]]
                message = f"{quote} (U+{ord(quote):04X}) is a typographic quote; Prolog needs "
                error = TermError(message + _TYPOGRAPHIC_QUOTES[quote], pasted[0], pasted[0] + 1)
                break
        elif token.lastindex == lexical.QUOTED and "\n" in text[start:end]:
            # A quote that runs past what looks like a clause's end has swallowed good clauses.
            stop = re.compile(_LINE_WITH_FULL_STOP, re.M).search(text, start, end)
            if stop and error.end >= start:
                if error.start >= start:
                    error = TermError(f"this {text[start]} quote is never closed", start, start + 1)
                resume = stop.end()
                break
    names = tuple(
        text[slice(*span(token))].strip("'")
        for token in tokens
        if token.lastindex in (lexical.NAME, lexical.SYMBOL, lexical.QUOTED)
        and span(token)[0] < resume
    )
    return Unreadable(
        str(error),
        error.start,
        error.end,
        span(tokens[0])[0],
        resume,
        names,
        error.about_operators,
        isinstance(error, TooDeepError),
    )


def read_term(text: str, notation: Notation) -> Sentence | Unreadable:
    """The one term that `text` holds, with or without a full stop."""
    sentences = list(Reader(text, notation, full_stop=False))
    if not sentences:
        return Unreadable("expected a term", 0, len(text), 0, len(text), (), False, False)
    first = sentences[0]
    if len(sentences) > 1 and isinstance(first, Sentence):
        message = "expected one term, found more after the full stop"
        return Unreadable(message, first.end, len(text), 0, len(text), (), False, False)
    return first
