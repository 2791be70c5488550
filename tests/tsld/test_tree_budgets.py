"""Every search ends, with short output, on the ordinary Python stack."""

import pytest
from tsld_harness import diagnostics, errors, leaves, load, output, tree_json, tree_of

from tsld_lint.report.trees import Picture, render_text
from tsld_lint.tsld import derivation

DOUBLING = ", ".join(f"{v}{n + 1} = f({v}{n}, {v}{n})" for v in "XY" for n in range(60))
HARD = {
    "left recursion": "t :- t, t.",
    "growing term": "t :- p(a).\np(X) :- p(f(X, X)).",
    "doubling": f"t :- {DOUBLING}, X60 = Y60, t.",
    "long list": f"t :- p([{'1, ' * 100_000}1]).\np([_|T]) :- p(T).",
    "long lists": f"t :- p(X), p(X), t.\np([{'1, ' * 20_000}1]).",
    "long body": f"t :- {'p, ' * 20_000}p.\np.",
    "many facts": "t :- p(a).\n" + "p(1).\n" * 5_000,
}


@pytest.mark.parametrize("name", HARD)
def test_a_spent_budget_is_incomplete_and_never_a_finding(name):
    program = load(HARD[name])
    assert {found.rule for found in diagnostics(program, "t", steps=1_500)} == {"not-checked"}
    for semantics in ("paper", "prolog"):
        tree = tree_of(program, "t", semantics, steps=1_500)
        assert (tree.verdict.value, tree.blamed_clauses) == ("incomplete", [])
        assert len(render_text(Picture(tree, program))) < 600_000


def test_an_infinite_branch_does_not_hide_a_success():
    program = "path(X, Y) :- path(X, Z), edge(Z, Y).\npath(X, Y) :- edge(X, Y).\nedge(a, b).\n"
    assert tree_of(program, "path(a, b)").verdict.value == "successful"
    assert diagnostics(program) == []


def test_a_derivation_may_be_deeper_than_the_stack():
    program = f"t :- {'p(1), ' * 3_000}p(a).\np(1).\n"
    assert leaves(tree_of(program, "t", steps=4_000)) == ["wrong"]
    assert errors(program, steps=4_000) == [("blamed-clause", 1)]


def test_deep_levels_are_counted_but_not_drawn():
    tree = tree_json("a :- b.\nb :- c.\nc.\nc :- 1 = x.\n", "a", "--depth", "1")
    assert (tree["leaves"], tree["blamed"]) == (["success", "wrong"], [4])
    assert tree["root"]["children"] == [
        {"clause": 1, "query": "b", "folded": {"success": 1, "wrong": 1}, "children": []}
    ]


def test_the_budget_is_a_flag():
    program = "p(1).\np(2).\np(3).\np(4).\n"
    assert "incomplete: the step budget is spent" in output(
        "tree", "-", "p(a)", "--steps", "2", stdin=program
    )
    assert tree_json(program, "p(a)", "--steps", "5")["verdict"] == "finitely-erroneous"


def test_endless_trees_share_a_budget_and_do_not_starve_the_rest(monkeypatch):
    unifications = []
    unify = derivation.unify
    monkeypatch.setattr(derivation, "unify", lambda *args: unifications.append(1) or unify(*args))
    program = "".join(f"t{n} :- t{n}.\n" for n in range(500)) + "p(1).\nq :- p(a).\n"
    assert errors(program, steps=500) == [("blamed-clause", 502)]
    assert len(unifications) < 500 * 500 / 5
