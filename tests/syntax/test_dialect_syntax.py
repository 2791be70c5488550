"""What differs between dialects and flags, as far as it can be tested without the systems."""

import pytest
from syntax.test_reader_oracle import dump

from tsld_lint.config.options import Options
from tsld_lint.dialects.notations import SYNTAXES, initial_notation
from tsld_lint.driver.checker import Checker
from tsld_lint.program.clauses import make_clause
from tsld_lint.syntax.notation import READING_FLAGS
from tsld_lint.syntax.reader import Reader, Sentence, Unreadable, read_term
from tsld_lint.syntax.source import Source
from tsld_lint.syntax.specifications import with_flag
from tsld_lint.syntax.terms import Atom, Compound, Number, indicator
from tsld_lint.syntax.writer import write_term

SWI, ISO, SCRYER = map(initial_notation, ("swi", "iso", "scryer"))
TREALLA = SYNTAXES["trealla"]._replace(
    prefix=ISO.prefix, infix=ISO.infix, traditional=True, double_quotes="chars"
)
WITH_ARROW = SWI.with_operators([(1200, "xfx", "==>")])


def term(text, notation=SWI):
    sentence = read_term(text, notation)
    assert isinstance(sentence, Sentence), sentence
    return sentence.term


@pytest.mark.parametrize(
    ("text", "after"),
    [
        ("/* Reads\n data/*.pl */\np(1).\nq(2).", ["p", "q"]),
        ("p(1) :- /* Reads\n data/*.pl */ r.\nq(2).", ["q"]),
    ],
)
def test_a_comment_left_open_by_an_inner_one_names_it(text, after):
    error, *rest = Reader(text, SWI)
    assert "comments nest" in error.message and "line 2" in error.message
    assert error.start == text.index("/*")
    assert [sentence.term.name for sentence in rest] == after
    assert all(isinstance(sentence, Sentence) for sentence in Reader(text, ISO))


@pytest.mark.parametrize("notation", [SWI, ISO])
def test_a_comment_without_an_end_is_not_blamed_on_nesting(notation):
    [error] = Reader("/* a /* b\np.", notation)
    assert error.message == "this comment is never closed"


def test_marked_comments_are_kept_around_a_nested_one():
    text = "% mark 1\n/* a /* b */ mark 2 */ p(«%mark», x²) /* mark 3 */ ."
    reader = Reader(text, SWI, marker="mark")
    assert [type(sentence) for sentence in reader] == [Sentence]
    kept = [text[start:end] for start, end in reader.marked_comments]
    assert kept == ["% mark 1", "/* a /* b */ mark 2 */", "/* mark 3 */"]


@pytest.mark.parametrize(
    ("flag", "value", "text", "plainly"),
    [
        ("double_quotes", "atom", '"a"', "a"),
        ("back_quotes", "symbol_char", "`+", "'`+'"),
        ("character_escapes", "off", "'\\n'", "'\\\\n'"),
        ("var_prefix", "on", "Ab", "'Ab'"),
        ("rational_syntax", "natural", "2/6", "1r3"),
        ("allow_variable_name_as_functor", "true", "Ab(c)", "'Ab'(c)"),
        ("allow_dot_in_atom", "true", "a.b", "'a.b'"),
        ("iso", "true", "/* /* */ a", "a"),
    ],
)
def test_a_flag_holds_from_the_next_sentence(flag, value, text, plainly):
    assert flag in READING_FLAGS
    reader = Reader(f"first. {text} .", SWI)
    sentences = iter(reader)
    next(sentences)
    reader.notation = with_flag(SWI, Atom(flag), Atom(value))
    assert dump(next(sentences).term) == dump(term(plainly))


@pytest.mark.parametrize(("flag", "value"), [("double_quotes", "code"), ("traditional", "true")])
def test_an_unknown_flag_or_value_changes_nothing(flag, value):
    assert SWI.with_flag(flag, value) is SWI


@pytest.mark.parametrize(
    ("text", "plainly"),
    [("f(+→, ½, «)", "f('+→', '½', '«')"), ("f(x², ⟨a⟩, “b”)", "f('x²', '⟨⟩'(a), '“”'(\"b\"))")],
)
def test_swi_reads_the_unicode_of_either_release(text, plainly):
    assert dump(term(text)) == dump(term(plainly))


def test_the_error_is_that_of_the_release_that_reads_further():
    error, after = Reader("p(X²) :- q(X²) r(“a. b”).\nnext.", SWI)
    assert error.message == "expected a comma or an operator before `r`"
    assert after.term.name == "next"


def test_typographic_quotes_are_an_error_in_other_dialects():
    assert "typographic quote" in read_term("p(“tea”)", ISO).message


@pytest.mark.parametrize("notation", [SCRYER, TREALLA])
@pytest.mark.parametrize(
    ("text", "plainly"),
    [
        ('f("ab"||R, R)', "f([a,b|R], R)"),
        ('"a" | | "b"||R', "[a,b|R]"),
        ('X = ""||X', "X = X"),
        ('"a"||f(x)+1', "[a|f(x)]+1"),
        ('"a"||-1', "[a|-1]"),
        ('["a"||*, "b"|T]', "[[a|*], [b]|T]"),
    ],
)
def test_double_bars_give_a_string_a_tail(notation, text, plainly):
    assert dump(term(text, notation)) == dump(term(plainly, notation))
    assert isinstance(read_term(text, ISO), Unreadable)


@pytest.mark.parametrize("text", ['"a"||', "a||b", 'f("a"||)'])
def test_double_bars_need_a_string_and_a_tail(text):
    assert isinstance(read_term(text, SCRYER), Unreadable)


@pytest.mark.parametrize("operand", [Number(1), Compound("^", (Number(1), Number(2)))])
def test_a_minus_before_a_number_is_written_to_read_back(operand):
    negated = Compound("-", (operand,))
    assert dump(term(write_term(negated, ISO), ISO)) == dump(negated)


def clause_of(text, notation):
    *_, sentence = Reader(text, notation)
    source = Source("a.pl", text)
    return make_clause(sentence, source, Checker().load(source, Options()).module)


@pytest.mark.parametrize(
    ("rule", "plainly"),
    [
        ("p(X) ==> [X], q.", "p(X,A,B), true => A=[X|C], q(C,B)"),
        ("p(X), a(X), b ==> q.", "p(X,A,B), (a(X), b) => q(A,B)"),
        ("p, [x] ==> q.", "p(A,B), true => q(A,C), B=[x|C]"),
        ("m:p, g ==> [].", "p(A,B), g => A=B"),
    ],
)
def test_single_sided_grammar_rules(rule, plainly):
    qualifier, clause = clause_of(rule, WITH_ARROW)
    whole = Compound("=>", (Compound(",", (clause.head, clause.guard)), clause.body))
    assert dump(whole) == dump(term(plainly))
    assert clause.grammar_rule and qualifier == ("m" if rule.startswith("m:") else None)


@pytest.mark.parametrize(
    ("before", "notation"),
    [
        ("", SWI.with_operators([(1180, "xfx", "==>")])),
        ("", ISO.with_operators([(1200, "xfx", "==>")])),
        (":- op(1200, xfx, [<==, ==>]).\n", WITH_ARROW),
    ],
)
def test_any_other_long_arrow_is_a_fact(before, notation):
    assert indicator(clause_of(f"{before}a ==> b.", notation)[1].head) == ("==>", 2)
