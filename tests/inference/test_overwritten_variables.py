"""A variable that lives in a compound's argument has whatever `setarg/3` writes there."""

import subprocess

from tsld_lint.rules.check import Checker
from tsld_lint.rules.options import Options
from tsld_lint.syntax.source import Source

PROGRAM = """
set_one(T) :- setarg(1, T, 1).
main :- T = t(X), X = a, set_one(T), succ(X, _).
"""


def test_a_bound_variable_may_be_overwritten(swipl, tmp_path):
    path = tmp_path / "overwritten.pl"
    path.write_text(PROGRAM)
    subprocess.run([swipl, "-q", "-g", "main", "-t", "halt", path], check=True, timeout=60)
    checker, options = Checker(), Options()
    program = checker.load(Source(path.name, PROGRAM), options)
    assert not checker.analysis(options).findings(program).faults
