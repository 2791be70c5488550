"""`tsld-lint run`."""

import pytest
from command_line import lint, workspace, write  # noqa: F401

PROGRAM = """\
:- dynamic seen/1.
age(tom, 15).
age(bob, 40).
adult(P) :- age(P, A), A >= 18.
older(P, N) :- age(P, A), N is A + P.
:- forall(age(P, _), assertz(seen(P))), writeln(loaded).
:- initialization(halt).
"""


def run(*arguments):
    write({"family.pl": PROGRAM})
    result = lint("run", "family.pl", *arguments)
    return result.exit_code, result.stdout


@pytest.mark.parametrize(
    ("query", "status", "output"),
    [
        ("age(P, A)", 0, "P = tom, A = 15\nP = bob, A = 40\n"),
        ("adult(bob).", 0, "true\n"),
        ("X = Y, Z = f(X, _, _W)", 0, "X = Y, Z = f(Y, _G1, _G2)\n"),
        ("seen(P), write(P)", 0, "tom\nP = tom\nbob\nP = bob\n"),
        ("X is 10.0**15", 0, "X = 1.0e+15\n"),
        ("no", 1, "exception: existence_error(procedure, no/0), from no at <query>:1\n"),
        ("adult(tom)", 1, "false\n"),
        ("[] = [_|_]", 1, "false\n"),
        ("throw(up)", 1, "exception: up, from throw(up) at <query>:1\n"),
        ("write(bye), halt", 0, "bye\nhalt(0)\n"),
        ("get_time(T)", 2, "incomplete: get_time(_) at <query>:1 reaches outside the program\n"),
        ("write('\\e[2J')", 0, "\\x1b[2J\ntrue\n"),
    ],
)
def test_endings(query, status, output):
    assert run(query) == (status, output)


def test_limit():
    assert run("between(1, inf, N)", "--limit", "2") == (0, "N = 1\nN = 2\n")


def test_an_answer_too_large_to_write():
    status, output = run("X = f(X)", "--steps", "1000")
    assert (status, output.split(":")[0]) == (2, "incomplete")


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("adult(15)", "argument 1 of age/2 must be an atom, but it is the integer 15"),
        ("older(tom, N)", "is/2 cannot evaluate the atom tom"),
        ("f(1, a) = f(2, 3)", "=/2 compares the atom a with the integer 3"),
    ],
)
def test_wrong(query, message):
    status, output = run(query)
    verdict, headline, *_ = output.splitlines()
    assert (status, verdict, headline.partition("]: ")[2]) == (1, "wrong", message)


def test_trace():
    def ports(query):
        lines = run(query, "--trace")[1].splitlines()
        return [line.split("  %")[0].strip() for line in lines if "  % " in line]

    assert ports("adult(P)") == [
        "Call: (1) adult(_G1)",
        "Call: (2) age(_G1, _G2)",
        "Exit: (2) age(tom, 15)",
        "Call: (2) 15 >= 18",
        "Fail: (2) 15 >= 18",
        "Redo: (2) age(_G1, _G2)",
        "Exit: (2) age(bob, 40)",
        "Call: (2) 40 >= 18",
        "Exit: (2) 40 >= 18",
        "Exit: (1) adult(bob)",
    ]
    assert ports("adult(15)")[2:] == ["Wrong: (2) age(15, _G1)", "Wrong: (1) adult(15)"]
    assert "family.pl:4" in run("adult(P)", "--trace")[1]


@pytest.mark.parametrize("query", ["age(tom", "", "true. true."])
def test_bad_queries(query):
    assert run(query) == (2, "")
