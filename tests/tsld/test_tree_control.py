"""Prolog's control in trees, and what leaves a branch undecided."""

import subprocess
from random import Random

import pytest
from tsld_harness import leaves, load, tree_of

FACTS = "p(1).\np(2).\nq(a).\n"


@pytest.mark.parametrize(
    ("clauses", "query", "expected"),
    [
        ("", "p(X), !", "success"),
        ("", "p(2), !", "false success"),
        ("", "fail, !, q(1)", "wrong"),
        ("", "q(1) ; q(b) ; q(a)", "wrong false success"),
        ("", "p(X) -> q(a) ; q(1)", "success"),
        ("", "q(b) -> q(1) ; true", "false success"),
        ("", "p(X) *-> true ; q(1)", "success success"),
        ("", "q(b) -> true", "false"),
        ("", "\\+ q(a)", "false"),
        ("", "\\+ q(1)", "wrong success"),
        ("", "G = p, call(G, a)", "wrong wrong"),
        ("t :- (p(_), ! -> true ; true).\nt.", "t", "success success"),
        ("s --> [a], s.\ns --> [].", "phrase(s, [a])", "false success false"),
        ("s --> t, s.\ns --> [].\nt --> [a].", "phrase(s, [b])", "false false"),
        ("s --> [a].", "s([1], [])", "wrong"),
        # What follows a cut that may or may not be reached is not known to be in the tree.
        ("t :- write(x), !.\nt :- q(1).", "t", "incomplete incomplete"),
        ("t :- !, write(x).\nt :- q(1).", "t", "incomplete"),
        ("t :- write(x).\nt :- q(1).", "t", "incomplete wrong"),
        ("t :- (write(x) -> true ; !).\nt.", "t", "incomplete incomplete incomplete"),
        ("t :- write(x), !.\nt.", "t ; true", "incomplete incomplete success"),
        ("t :- fail, write(x), !.\nt.", "t", "incomplete success"),
    ],
)
def test_control(clauses, query, expected):
    assert leaves(tree_of(FACTS + clauses, query, "prolog")) == expected.split()


@pytest.mark.parametrize("semantics", ["paper", "prolog"])
@pytest.mark.parametrize(
    ("program", "query", "reason"),
    [
        (":- dynamic p/1.\np(1).", "p(a)", "p/1 is dynamic"),
        (":- multifile p/1.\np(1).", "p(a)", "not in view"),
        ("", "nowhere(1)", "nowhere/1 is not defined"),
        ("", "X is Y", "is/2"),
        ("", "X", "variable"),
        ("", "1", "not callable"),
        ("p(1) => true.", "p(a)", "=>"),
        (":- meta_predicate p(0).\np(_:_).", "p(a)", "meta-predicate"),
        ("p(1).\nq(D) :- p(D.key).", "q(_)", "dict"),
        ("p(1).\n:- if(hidden).\np(2).\n:- endif.", "p(a)", ":- if"),
    ],
)
def test_what_is_not_modelled_is_incomplete(program, query, reason, semantics):
    tree = tree_of(program, query, semantics)
    assert (tree.verdict.value, tree.blamed_clauses) == ("incomplete", [])
    assert reason in tree.reasons[0]


LENGTH = "len([], 0).\nlen([_|T], N) :- len(T, M), N is M + 1.\n"
FACTORIAL = "f(0, 1).\nf(N, F) :- N > 0, M is N - 1, f(M, G), F is N * G.\n"


@pytest.mark.parametrize(
    ("clauses", "query", "expected"),
    [
        (LENGTH, "len([a, b], 2)", "false false success false"),
        (FACTORIAL, "f(2, 2)", "false false success false"),
        ("", "p(X), X > 1", "false success"),
        ("", "1.0 is 1", "false"),
        ("", "a is 1", "wrong"),
        ("", "q(X), X > 1", "wrong"),
        ("", "q(X), number(X), X > 1", "false"),
        ("", "X = f(Y), X == f(Y), X \\== f(_), a @< X, var(Y)", "success"),
        ("", "X = f(X), compound(X)", "success"),
        ("", "q(X), (X > 1 -> true ; true)", "wrong incomplete"),
        ("", "X = f(X), ground(X)", "incomplete"),
        ("", "_ is 1 / 0", "incomplete"),
        ("", "_ is random(3)", "incomplete"),
        ("", "_ @< _", "incomplete"),
        ("is_list(mine).", "is_list(mine)", "success"),
        (":- set_prolog_flag(prefer_rationals, true).", "0.5 is 1 / 2", "incomplete"),
    ],
)
def test_evaluation(clauses, query, expected):
    assert leaves(tree_of(FACTS + clauses, query, "prolog")) == expected.split()


def test_an_evaluated_answer():
    tree = tree_of(LENGTH, "len([a, b], N), X is 10.0**15", "prolog")
    assert "N = 2, X = 1.0e+15" in [node.detail for node in tree.nodes]


@pytest.mark.parametrize(
    "query", ["X is 1", "1 < 2", "atom(a)", "!", "fail", "p(1) ; p(a)", "\\+ p(a)", "call(p, a)"]
)
def test_the_paper_has_no_control(query):
    assert leaves(tree_of(FACTS, query)) == ["incomplete"]


def random_body(random, callees, depth):
    if depth == 0 or random.random() < 0.2:
        value = random.choice(("X", "Y", "1", "2", "a"))
        calls = [f"{name}({value})" for name in callees]
        return random.choice(("!", "true", "fail", f"X = {value}", *calls, *calls, "hidden"))
    shape = random.choice(
        ("A, B", "A, B", "A ; B", "A -> B ; C", "A *-> B ; C", "A -> B", "\\+ A", "A, !, B")
    )
    for hole in "ABC":
        shape = shape.replace(hole, random_body(random, callees, depth - 1))
    return f"({shape})"


def test_successes_are_those_of_swi_prolog(swipl, tmp_path):
    random, number = Random(7), 300
    text = ":- dynamic hidden/0.\np(1).\np(2).\np(a).\n"
    for n in range(number):
        for name, callees in ((f"q{n}", ["p"]), (f"r{n}", ["p", f"q{n}"])):
            text += "".join(f"{name}(X) :- {random_body(random, callees, 2)}.\n" for _ in range(2))
    (tmp_path / "p.pl").write_text(text)
    count = (
        f"forall(between(1, {number}, M), (N is M - 1, atom_concat(r, N, R),"
        " aggregate_all(count, call(R, _), C), print(C), nl))"
    )
    goal = f"{count}, assertz(hidden), {count}"
    command = [swipl, "-q", "-g", goal, "-t", "halt", str(tmp_path / "p.pl")]
    counts = list(map(int, subprocess.run(command, capture_output=True).stdout.split()))
    program, complete = load(text), 0
    for n in range(number):
        found = leaves(tree_of(program, f"r{n}(_)", "prolog"))
        # Whether `hidden` fails or succeeds, each success in the tree is one of Prolog's.
        real = counts[n], counts[number + n]
        assert found.count("success") <= min(real), n
        if "incomplete" not in found:
            complete += 1
            assert found.count("success") == max(real), n
    assert 100 < complete < number
