"""A test is a Prolog file. A line that should get a diagnostic ends in a mark such as

    % error: blamed-clause; help: part of the help text

and any other diagnostic fails the test.
"""

import re
import subprocess
from pathlib import Path

import pytest

import tsld_lint

FIXTURES = Path(__file__).resolve().parents[2] / "fixtures"
MARK = re.compile(r"% (error|warning|note): ([a-z-]+)(?:; help: (.*))?$")
FILES = sorted(p for f in ("faults", "working", "projects") for p in (FIXTURES / f).rglob("*.pl"))


def name(path):
    return str(path.relative_to(FIXTURES))


@pytest.mark.parametrize("path", FILES, ids=name)
def test_exactly_the_marked_lines_are_reported(path):
    lines = enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
    marks = {number: mark for number, line in lines if (mark := MARK.search(line))}
    found = tsld_lint.check_paths(path)
    assert [(d.location.line, d.level, d.rule) for d in found] == [
        (number, mark[1], mark[2]) for number, mark in marks.items()
    ], "\n".join(f"{d.location.line}: {d.rule}: {d.message}" for d in found)
    for diagnostic in found:
        assert (marks[diagnostic.location.line][3] or "") in diagnostic.help, diagnostic.message


@pytest.mark.parametrize("path", sorted((FIXTURES / "faults").glob("*.pl")), ids=name)
def test_each_mend_removes_its_finding(path):
    text = path.read_text(encoding="utf-8")
    for diagnostic in (d for d in tsld_lint.check_source(text) if d.fix):
        lines = text.split("\n")
        for where, replacement in reversed(diagnostic.fix):
            line = lines[where.line - 1]
            lines[where.line - 1] = (
                line[: where.column - 1] + replacement + line[where.end_column - 1 :]
            )
        remaining = tsld_lint.check_source("\n".join(lines))
        assert diagnostic.location.line not in [d.location.line for d in remaining], diagnostic.help


@pytest.mark.parametrize("path", sorted((FIXTURES / "working").glob("*.pl")), ids=name)
def test_working_programs_do_work(swipl, path):
    command = [swipl, "-q", "--on-error=status", "-g", "main", "-t", "halt", path]
    done = subprocess.run(
        command, capture_output=True, text=True, stdin=subprocess.DEVNULL, timeout=60
    )
    assert done.returncode == 0, done.stderr
