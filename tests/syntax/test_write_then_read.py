import random
from fractions import Fraction

import pytest
from syntax.test_reader_oracle import dump

from tsld_lint.library.tables import notation
from tsld_lint.syntax.reader import Reader, Sentence, Unreadable, read_term
from tsld_lint.syntax.terms import Atom, Compound, Nil, Number, String, Var, list_items, make_list
from tsld_lint.syntax.writer import write_term

NOTATION = notation().with_operators([(200, "xf", "!!"), (700, "xfx", "likes"), (200, "fy", "a b")])
NAMES = [
    "a", "f", "-", "+", "*", "^", "=", ":-", "\\+", ",", "|", ";", "is", "mod", "dynamic", "likes",
    "!!", "{}", "[]", "", "A", "it's", "\n", "\\", "é", "日本", "/*", "$", "->", ":",
]  # fmt: skip
NUMBERS = [0, 7, -3, 10**30, 1.5, -0.25, 1e100, 1e-7, float("inf"), Fraction(-1, 3)]


def random_term(chance, depth):
    kind = chance.randrange(9 if depth else 5)
    if kind == 0:
        index = chance.randrange(3)
        return Var("XYZ"[index], index)
    if kind < 5:
        name = chance.choice(NAMES)
        return (Atom(name), Number(chance.choice(NUMBERS)), String(name), Nil())[kind - 1]
    parts = [random_term(chance, depth - 1) for _ in range(chance.choice([1, 1, 2, 2, 2, 3]))]
    if kind == 5:
        return make_list(parts, chance.choice([Nil(), random_term(chance, 0)]))
    return Compound(chance.choice(NAMES), tuple(parts))


@pytest.mark.parametrize("spaced", [True, False])
def test_what_is_written_reads_back_the_same(spaced):
    for seed in range(3000):
        term = random_term(random.Random(seed), 4)
        text = write_term(term, NOTATION, spaced=spaced)
        back = read_term(text, NOTATION)
        assert isinstance(back, Sentence) and dump(back.term) == dump(term), (seed, text)


@pytest.mark.parametrize(
    ("text", "canonical"),
    [
        ("[0'a, 0''', 0' , 0'\\n, 16'ff, 0b101, 1_000]", "[97,39,32,10,255,5,1000]"),
        ("[1 000, 0b1 0, 2r4, 1e3]", "[1000,2,1r2,1000.0]"),
        ("[- 1, -1, -(1), a- 1, -1^2, - 1^2]", "[- 1,-1,- 1,a-1,-1^2,- 1^2]"),
        ("['\\x41\\\\101\\\\u0041', 'a\\c   b', `ab`]", "['AAA',ab,[97,98]]"),
        ("[f(), 1.0Inf]", "[f(),1.0Inf]"),
        ("f(a :- b, dynamic, - , (a | b))", "f((a:-b),dynamic,-,(a|b))"),
        ("point{x: 1}.x", "'.'(point{x:1},x)"),
        ("$p(X)", "$p(X)"),
    ],
)  # fmt: skip
def test_notable_forms(text, canonical):
    assert write_term(read_term(text, NOTATION).term, NOTATION, spaced=False) == canonical


def test_block_operators():
    blocks = NOTATION.with_operators([(100, "yf", "[]"), (100, "yf", "{}")])
    assert dump(read_term("a[1]{b}", blocks).term) == dump(
        read_term("{}({b}, []([1], a))", NOTATION).term
    )


def test_spans_cover_brackets_and_count_tabs_as_one():
    text = "\tp((a , b) + 1, [x|T])"
    first, second = read_term(text, NOTATION).term.args
    assert [text[t.start : t.end] for t in (first, second)] == ["(a , b) + 1", "[x|T]"]


def test_a_long_list_needs_no_stack():
    term = read_term(f"[{','.join('a' * 100_000)}]", NOTATION).term
    assert len(list_items(term)[0]) == 100_000
    assert len(write_term(term, NOTATION, spaced=False)) == 200_001


@pytest.mark.parametrize(
    ("broken", "cause"),
    [
        ("p('abc).", "quote is never closed"),
        ("p(a.", "`(` is never closed"),
        ("p(a)).", "closes no bracket"),
        ("p('\\z').", "no escape sequence"),
        ("p([a|b|c]).", "only one term can follow"),
        ("p(a,).", "expected a term"),
        ("p(\u2019a\u2019).", "typographic quote"),
    ],
)
def test_reading_goes_on_after_an_error(broken, cause):
    error, after = Reader(f"#!/usr/bin/env swipl\n{broken}\nq('b').\nend_of_file.\nr(", NOTATION)
    assert isinstance(error, Unreadable) and cause in error.message
    assert after.term.name == "q"


def test_a_dict_with_arguments_added_can_be_written():
    called = read_term("_{a:1}", NOTATION).term
    assert write_term(Compound(called.name, (*called.args, Atom("x"))), NOTATION).endswith("1, x)")
