import pytest
from tsld_harness import invoke, output, solve


@pytest.mark.parametrize(
    ("first", "second", "result", "rules"),
    [
        ("f(a)", "f(a)", "true", [1, 3]),
        ("f(1)", "g(1)", "wrong", [2]),
        ("f(1, 2)", "f(2, a)", "wrong", [1, 4, 5]),
        ("a", "f(a)", "wrong", [6]),
        ("f(a)", "a", "wrong", [7]),
        ("X", "X", "true", [8]),
        ("a", "X", "true", [9]),
        ("f(X, X)", "f(a, b)", "false", [1, 10, 4]),
        ("f(X, Y)", "f(Y, b)", "true", [1, 10]),
        ("X", "f(X)", "false", [11]),
    ],
)
def test_rules(first, second, result, rules):
    solution = solve(first, second, rewrites=True)
    assert solution.truth.value == result
    assert [step.rule for step in solution.rewrites[1:]] == rules


@pytest.mark.parametrize(
    ("first", "second", "paper", "prolog"),
    [
        ("[]", "[a]", "wrong", "false"),
        ("[a, b]", "[a]", "wrong", "false"),
        ("[]", "a", "false", "wrong"),
        ("[1]", "[a]", "wrong", "wrong"),
        ("0.0", "-0.0", "false", "false"),
        ("1.5NaN", "1.5NaN", "true", "true"),
        ("1", "1.0", "wrong", "wrong"),
        ("1r2", "1r3", "false", "false"),
        ('"a"', '"b"', "false", "false"),
        ("f(_, _)", "f(1, a)", "true", "true"),
        ("f()", "f", "wrong", "wrong"),
        ("_{a: 1, b: x, 3: y}", "_{3: y, b: x, a: 1}", "true", "true"),
        ("f(X, Y, X)", "f(g(X), g(g(Y)), Y)", "false", "true"),
        ("f(X, Y, X)", "f(g(X, 1), g(Y, a), Y)", "false", "wrong"),
        # The second A = B is met after X is bound, so rule 11 no longer drops it.
        ("f(A, B, A, X, A)", "f(h(X), h(g(X)), B, 1, B)", "wrong", "wrong"),
    ],
)
def test_the_two_semantics(first, second, paper, prolog):
    assert solve(first, second, "paper").truth.value == paper
    assert solve(first, second, "prolog").truth.value == prolog


def test_bindings_and_clashes_are_printed():
    assert output("unify", "f(X, Y, _)", "f(g(Y), -1, 2)") == "true\nX = g(-1)\nY = -1\n"
    assert output("unify", "X", "f(X)") == "true\nX = f(X)\n"
    assert output("unify", "-1", "'\x1b'") == (
        "wrong\n-1 has type integer, but '\\x1B\\' has type atom (rule 5)\n"
    )
    assert solve("f(X, X)", "f(g(X), 1)").clash == "X occurs in g(X) (rule 11)"


def test_a_term_that_cannot_be_read_is_named():
    result = invoke("unify", "a", "f(")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "T2:1:" in result.stderr


@pytest.mark.parametrize("semantics", ["paper", "prolog"])
def test_terms_that_double_sixty_times(semantics):
    left = [f"{name}{n + 1}" for name in "XY" for n in range(60)]
    right = [f"g({name}{n}, {name}{n})" for name in "XY" for n in range(60)]
    terms = f"f({', '.join(left)}, X60)", f"f({', '.join(right)}, Y60)"
    printed = output("unify", *terms, "--semantics", semantics)
    assert printed.startswith("true\n") and len(printed) < 300_000
