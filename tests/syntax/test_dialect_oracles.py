"""Each dialect reads our own texts as its system does, and refuses those that it refuses."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from syntax.test_dialect_syntax import SWI, TREALLA
from syntax.test_reader_oracle import dump

from tsld_lint.dialects.notations import initial_notation
from tsld_lint.syntax.reader import Reader, Sentence

HERE = Path(__file__).parent
COMMENTS = [
    "/* /* */ a. */ b.", "/* data/*.pl */ a.", "/* /*/ a. */ b. */ c.", "/*/ a. */ b.", "/**/ a.",
    "/* /* */* */ a. */ b. */ c.", "/* /**/ a. */ b.", "f(/* /* */ a */ b).", "f(a /* /* */ ).",
    "/*/* */ a. */ b.", "/* % /* \n */ a. */ b.", "f(/* /* */ */ a, /* /* /* */ */ */ b).",
    "% /*\nf('/*').",
]  # fmt: skip
EVERYWHERE = [*COMMENTS, "- 1.", "-(1).", "a- 1.", "a- - 1.", "p :- a(1) b(2).", "p :- a\n b."]
STANDARD = ["'-'1.", "'-'a.", "'\\\\+'a.", "f('-', a).", "'-'(1).", "- (1)."]
NUMBERS = ["1_ 000.", "1_/*c*/000.", "1_%c\n0.", "0x1_/**/f.", "16'f_ f.", "1r3_0.", "1/3."]
UNICODE = [
    "f(x², X₁, X₁, Y⁰).", "f(a·b).", "f(·).", "f(‿).", "f(ǅa).", "f(℘a).", "f(a\u200e).",
    "f(a\u200db).", "f(≤-1).", "f(a=→).", "a→b.", "⟨a,b⟩.", "⟨⟩.", "⟨ ⟩(a).", "f⟨a⟩.", "⟨a⟧.",
    "⟨a}.", "{a⟩.", "- ⟨a⟩.", "dynamic⟨a⟩.", "⦍⟦a⟧⦐.", "\uff3ba\uff3d.", "«a\\nb».", "«a«b».",
    "«a»»b».", "«a. %b».", "«it's».", "f(“a b”, \u2018c\u2019).", "f(“a\").", "«a»(b).", "f(„a“).",
    "f(a\u00adb).", "f(0'«, x²).", "p :- a(x²) b.", "'a\\\u2028b'.", "'a\\\r\nb'.",
]  # fmt: skip
WITH_FLAGS = {
    ("iso", "true"): COMMENTS,
    ("rational_syntax", "natural"): [
        "1/3.", "1/ 3.", "1 /3.", "-1/3.", "4/2.", "1/0.", "2**1/3.", "1_000/3.", "0x10/3.",
        "1/3/4.", "1.0/3.", "1r3.", "a/1/2.",
    ],
    ("allow_dot_in_atom", "true"): ["a.b.", "a.B.c(d).", "a.1.", "a..b."],
    ("allow_variable_name_as_functor", "on"): ["f(A(b), A).", "_a(b).", "_(b).", "A (b)."],
    ("var_prefix", "true"): ["f(A, _a, _A, _a).", "A(b).", "_a(b)."],
    ("back_quotes", "symbol_char"): ["f(`a`).", "f(+`+)."],
}  # fmt: skip

SWI_PROGRAM = """
read_codes(Codes, Term) :- open_string(Codes, In), read(In, Term).
is_string(T) :- string(T).
is_nil(T) :- T == [].
with_flag(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Old),
    setup_call_cleanup(set_prolog_flag(Flag, Value), once(Goal), set_prolog_flag(Flag, Old)).
"""
STANDARD_PROGRAM = """
is_string(_) :- fail.
is_nil(T) :- T == [].
as_chars([], []).
as_chars([C|Cs], [A|As]) :- char_code(A, C), as_chars(Cs, As).
"""
FROM_CHARS = ":- use_module(library(charsio)).\n:- use_module(library(dcgs)).\n"
FROM_CHARS += "read_codes(Codes, T) :- as_chars(Codes, Chars), read_from_chars(Chars, T).\n"
FROM_FILE = """
read_codes(Codes, T) :-
    atom_codes(Text, Codes), open('text', write, Out), write(Out, Text), close(Out),
    open('text', read, In), catch(read(In, T), E, true), close(In), (var(E) -> true ; throw(E)).
"""


def program(*parts):
    return "".join(parts) + (HERE / "dump_text.pl").read_text()


def goal(text, flag=None):
    plain = f"dump_text({[ord(character) for character in text + chr(10)]}, Out)"
    return f"with_flag({flag[0]}, {flag[1]}, {plain})" if flag else plain


def ours(text, notation):
    sentence = next(iter(Reader(text + "\n", notation)))
    if not isinstance(sentence, Sentence):
        return "error"
    return re.sub(r"f(\S+e\S+)", lambda f: f"f{round(float(f[1]) * 1000)}", dump(sentence.term))


def assert_same(cases, answers, notation):
    theirs = {case: answer.strip() for case, answer in zip(cases, answers, strict=True)}
    read = {(t, f): ours(t, notation.with_flag(*f) if f else notation) for t, f in cases}
    assert read == theirs


def plain(*lists):
    return [(text, None) for texts in lists for text in texts]


FLAGGED = [(text, flag) for flag, texts in WITH_FLAGS.items() for text in texts]


@pytest.fixture
def under_node(node_modules, require):
    node = require(shutil.which("node"), "Node.js")

    def answers(system, text, cases):
        given = json.dumps({"program": text, "goals": [goal(*case) for case in cases]})
        command = [node, HERE / "run_goals.mjs", node_modules.resolve(), system]
        done = subprocess.run(command, input=given, capture_output=True, text=True, timeout=120)
        assert done.returncode == 0, done.stderr[-2000:]
        return json.loads(done.stdout.splitlines()[-1])

    return answers


def natively(command, text, cases, folder):
    rules = "".join(f"case(Out) :- {goal(*case)}.\n" for case in cases)
    main = "main :- case(Out), write('> '), write(Out), nl, fail.\nmain :- halt.\n"
    (folder / "cases.pl").write_text(text + rules + main)
    done = subprocess.run(
        command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=120
    )
    return re.findall(r"(?m)^> (.*)", done.stdout)


def test_swi_prolog_9(swipl, tmp_path):
    cases = plain(EVERYWHERE, NUMBERS) + FLAGGED
    answers = natively([swipl, "-g", "main", "cases.pl"], program(SWI_PROGRAM), cases, tmp_path)
    assert_same(cases, answers, SWI)


def test_swi_prolog_10(under_node):
    cases = plain(EVERYWHERE, NUMBERS, UNICODE) + FLAGGED
    assert_same(cases, under_node("swi", program(SWI_PROGRAM), cases), SWI)


def test_gnu_prolog(gprolog, tmp_path):
    cases = plain(EVERYWHERE, STANDARD)
    command = [gprolog, "--consult-file", "cases.pl", "--entry-goal", "main"]
    answers = natively(command, program(STANDARD_PROGRAM, FROM_FILE), cases, tmp_path)
    assert_same(cases, answers, initial_notation("gnu"))


def test_scryer(under_node):
    own = ["1_000.5.", "1_/*c*/0.", "f(a→b, x², a€, a\u2019).", "f(Ⓐ, ⓐ, ǅa, X₁)."]
    cases = plain(EVERYWHERE, STANDARD, own)
    answers = under_node("scryer", program(FROM_CHARS, STANDARD_PROGRAM), cases)
    assert_same(cases, answers, initial_notation("scryer"))


def test_trealla(under_node):
    own = ["'\\d\\e\\s'.", "0'\\d.", "f(a,|).", "0x1_f.", "1_ 000.", "f(+→).", "'-'1.", "- 1."]
    cases = plain(COMMENTS[:5], own)
    answers = under_node("trealla", program(STANDARD_PROGRAM, FROM_FILE), cases)
    assert_same(cases, answers, TREALLA)
