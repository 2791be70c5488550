"""The machine's answers against SWI-Prolog's."""

import random
import subprocess

import pytest
from machine_harness import (
    FIXTURES,
    INCOMPLETE,
    load,
    observed_by_machine,
    observed_by_swi,
    printed,
    start,
)

from tsld_lint.runtime.session import Session, Succeeded

# Those of GNU Prolog's benchmarks that end within a test's patience.
BENCHMARKS = ("crypt", "meta_qsort", "nand", "poly_10", "qsort", "query", "zebra")


@pytest.mark.parametrize("judged", [False, True])
@pytest.mark.parametrize("name", ["goals.pl", "less_usual.pl", "permissions.pl"])
def test_listed_goals(swipl, tmp_path, judged, name):
    text = (FIXTURES / name).read_text()
    goals = [line[3:] for line in text.splitlines() if line.startswith("%? ")]
    expected = observed_by_swi(swipl, tmp_path, text, goals)
    found = observed_by_machine(text, goals, judged)
    assert dict(zip(goals, found, strict=True)) == dict(zip(goals, expected, strict=True))


@pytest.mark.parametrize("name", BENCHMARKS)
def test_benchmarks_print_the_same(swipl, gprolog_examples, tmp_path, name):
    source = (gprolog_examples / "ExamplesPl" / f"{name}.pl").read_text()
    text = source.replace(":- include(common).", "")
    path = tmp_path / "benchmark.pl"
    path.write_text(text)
    command = [swipl, "-q", "-g", "benchmark(true)", "-t", "halt", path]
    done = subprocess.run(command, capture_output=True, text=True, check=True, timeout=60)
    run = start(Session(load(text), exact=True), "benchmark(true)", steps=2_000_000)
    assert isinstance(run.next(), Succeeded)
    assert printed(run) == done.stdout


class RandomProgram:
    """Predicates call only later ones, so that every goal ends."""

    SIZE = 4

    def __init__(self, seed, prefix):
        self.random = random.Random(seed)
        self.prefix = prefix

    def term(self, depth=2):
        if depth == 0 or self.random.random() < 0.7:
            return self.random.choice(["X", "Y", "Z", "X", "Y", "_", "a", "b", "1", "2", "[]"])
        shape = self.random.choice(["f({})", "g({}, {})", "[{}|{}]", "({} + {})"])
        return shape.format(self.term(depth - 1), self.term(depth - 1))

    def goal(self, level, depth=2):
        roll = self.random.random()
        if depth and roll < 0.4:
            shape = self.random.choice(
                [
                    *("({}, {})", "({} ; {})", "({} -> {} ; {})", "({} *-> {} ; {})", "({} -> {})"),
                    *("\\+ ({})", "call(({}))", "once(({}))", "findall(X, ({}), Z)"),
                    *("catch(({}), ball(Y), ({}))", "forall(({}), ({}))"),
                ]
            )
            return shape.format(*(self.goal(level, depth - 1) for _ in range(3)))
        if level + 1 < self.SIZE and roll < 0.65:
            callee = self.random.randrange(level + 1, self.SIZE)
            return f"{self.prefix}{callee}({self.term()}, {self.term()})"
        shape = self.random.choice(
            [
                *("!", "true", "{} = {}", "{} \\== {}", "member({}, [1, a, f(2)])", "nonvar({})"),
                *("between(1, 3, X)", "(integer(X) -> Y is X + 1 ; true)", "write(w)"),
                "(ground(X) -> throw(ball(X)) ; true)",
            ]
        )
        return shape.format(self.term(), self.term())

    def text(self):
        return "".join(
            f"{self.prefix}{level}({self.term()}, {self.term()}) :- "
            f"{self.goal(level)}, {self.goal(level)}.\n"
            for level in range(self.SIZE)
            for _ in range(3)
        )


@pytest.mark.parametrize("judged", [False, True])
def test_random_programs(swipl, tmp_path, judged):
    programs = [RandomProgram(seed, f"p{seed}_") for seed in range(100)]
    text = ":- style_check(-singleton).\n" + "".join(program.text() for program in programs)
    goals = [f"{program.prefix}{level}(A, B)" for program in programs for level in range(3)]
    answers = zip(goals, observed_by_machine(text, goals, judged, steps=20_000), strict=True)
    # A cyclic answer cannot be written.
    found = {goal: line for goal, line in answers if line != INCOMPLETE}
    assert len(found) > 0.85 * len(goals)
    assert len(set(found.values())) > 100
    expected = observed_by_swi(swipl, tmp_path, text, list(found))
    assert found == dict(zip(found, expected, strict=True))


def test_the_working_fixture_works(swipl):
    command = [swipl, "-q", "-g", "works, run_tests", "-t", "halt", FIXTURES / "working.pl"]
    assert subprocess.run(command, capture_output=True, timeout=60).returncode == 0
