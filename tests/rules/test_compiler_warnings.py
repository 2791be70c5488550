"""`singleton-variable` and `discontiguous-clauses` say what SWI-Prolog's compiler says.

TSLD_LINT_COMPILER_SEEDS=20 runs more than the quick share.
"""

import os
import random
import re
import subprocess
from pathlib import Path

import pytest

import tsld_lint
from tsld_lint.dialects.notations import initial_notation
from tsld_lint.syntax.reader import Reader, Sentence
from tsld_lint.syntax.terms import variables

RULES = ["singleton-variable", "discontiguous-clauses"]
SEEDS = range(int(os.environ.get("TSLD_LINT_COMPILER_SEEDS", "1")))
LIBRARIES = ["assoc", "csv", "dicts", "heaps", "rbtrees", "ugraphs", "url", "dcg/basics", "utf8"]


def compilers(swipl, paths):
    driver = Path(__file__).with_name("compiler_warnings.pl")
    command = [swipl, "-q", "-g", "load_all", "-t", "halt", driver, "--", *paths]
    done = subprocess.run(
        command, capture_output=True, text=True, stdin=subprocess.DEVNULL, timeout=120
    )
    rows = (line.split("\t") for line in done.stdout.splitlines())
    return {(kind, Path(file).name, int(line), name) for kind, file, line, name in rows}


def sentences(text):
    return [s for s in Reader(text, initial_notation("swi")) if isinstance(s, Sentence)]


def ours(path):
    text, found = path.read_text(), set()
    starts = [text.count("\n", 0, s.start) + 1 for s in sentences(text)]
    for d in tsld_lint.check_paths(path, select=RULES):
        line = max(start for start in starts if start <= d.location.line)
        if d.rule == "singleton-variable":
            names = [d.anchor, *re.findall(r"and so is (\w+)", d.message)]
            found |= {("singleton", path.name, line, name) for name in names}
        else:
            found.add(("discontiguous", path.name, line, d.predicate.partition("/")[0]))
    return found


def assert_the_same(swipl, paths, share=1.0):
    said, found = compilers(swipl, paths), set().union(*map(ours, paths))
    assert found - said == set()

    def faults(rows):  # we report a scattered predicate once
        return {(k, file, k == "singleton" and line, name) for k, file, line, name in rows}

    assert len(faults(found)) >= share * len(faults(said)) > 0, faults(said) - faults(found)


def body(chance, depth):
    if not depth or chance.random() < 0.2:
        names = chance.choices(["A", "B", "C", "D", "_e", "_F", "__g", "_"], k=chance.randint(1, 2))
        return f"p({', '.join(names)})"
    form = chance.choice(["({}, {})", "({} ; {})", "({} -> {} ; {})", "(\\+ {})", "once({})"])
    return form.format(*(body(chance, depth - 1) for _ in range(3)))


@pytest.mark.parametrize("seed", SEEDS)
def test_random_branches_and_negations(swipl, tmp_path, seed):
    chance, path = random.Random(seed), tmp_path / "branches.pl"
    necks = chance.choices([":-", ":-", "-->", "=>"], k=600)
    clauses = (f"c{n} {neck} {body(chance, 3)}.\n" for n, neck in enumerate(necks))
    path.write_text(":- module(branches, []).\n" + "".join(clauses))
    assert_the_same(swipl, [path], 0.99)


def mutated(chance, text, name):
    """Some variables get another name, and some clauses change places."""
    pieces, last = [], 0
    for sentence in sentences(text):
        piece = text[sentence.start : sentence.end]
        found = variables(sentence.term)
        if found and not piece.startswith(":-") and chance.random() < 0.4:
            old, new = chance.choice(found), chance.choice([*sentence.names, "Other"])
            piece = text[sentence.start : old.start] + new + text[old.end : sentence.end]
        pieces.append(piece)
        if last and not piece.startswith(":-") and chance.random() < 0.1:
            pieces[-2:] = pieces[-2:][::-1]
        last = not piece.startswith(":-")
    return re.sub(r"module\(\w+", f"module({name}", "\n".join(pieces), count=1) + "\n"


@pytest.mark.parametrize("seed", SEEDS)
def test_mutated_libraries(swipl, swi_home, tmp_path, seed):
    chance, paths = random.Random(seed), []
    for number, library in enumerate(LIBRARIES):
        text = (swi_home / "library" / f"{library}.pl").read_text()
        paths.append(tmp_path / str(number) / f"copy{number}.pl")
        paths[-1].parent.mkdir()
        paths[-1].write_text(mutated(chance, text, f"copy{number}"))
    assert_the_same(swipl, paths, 0.95)


def test_the_libraries_as_they_are(swipl, swi_home):
    paths = [swi_home / "library" / f"{library}.pl" for library in LIBRARIES]
    assert compilers(swipl, paths) == set()
    assert tsld_lint.check_paths(paths, select=RULES) == []
