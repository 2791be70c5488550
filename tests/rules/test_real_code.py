"""Working code gets no finding but its real defects, and the seeded faults are caught."""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import tsld_lint

DEFECTS = tomllib.loads(Path(__file__).with_name("known_defects.toml").read_text())["defect"]
# test_compiler_warnings.py holds these to what SWI-Prolog itself says.
COMPILER_RULES = ("singleton-variable", "discontiguous-clauses")


def findings(home, *folders):
    return sorted(
        f"{Path(d.location.path).resolve().relative_to(home)}:{d.location.line} {d.rule}"
        for d in tsld_lint.check_paths([home / folder for folder in folders])
        if d.level != "note" and d.rule not in COMPILER_RULES
    )


def known(*folders):
    return sorted(defect["at"] for defect in DEFECTS if defect["at"].startswith(folders))


@pytest.mark.slow
def test_swi_prologs_library(swi_home):
    assert findings(swi_home, "library", "boot") == known("library", "boot")


@pytest.mark.slow
def test_the_libraries_of_swi_prolog_x(require):
    root = require(os.environ.get("TSLD_LINT_SWI_X"), "swi-prolog-x, unpacked in TSLD_LINT_SWI_X")
    home = Path(root, "usr/lib/swi-prolog").resolve()
    alone = [defect["at"].partition(":")[0] for defect in DEFECTS if defect.get("alone")]
    assert sorted(findings(home, "xpce") + findings(home, *alone)) == known("xpce")


def test_gnu_prologs_examples(gprolog_examples):
    assert findings(gprolog_examples, ".") == []


@pytest.mark.parametrize("defect", DEFECTS, ids=lambda defect: defect["at"])
def test_each_known_defect_is_real(swipl, defect):
    limited = f"call_with_inference_limit(({defect['query']}), 1000000, R)"
    goal = f"catch(({limited} -> write(R) ; write(fails)), error(E, _), write(raises(E)))"
    load = f"use_module(library({defect.get('library', 'lists')}))"
    command = [swipl, "-q", "-g", load, "-g", goal, "-t", "halt"]
    said = subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL).stdout
    assert said.replace("inference_limit_exceeded", "loops").startswith(defect["outcome"])
    assert "existence_error(procedure" not in said


def score(tool, *arguments):
    environment = os.environ | {"TSLD_LINT": f"'{sys.executable}' -m tsld_lint"}
    command = [sys.executable, "-B", tool, *arguments]
    return subprocess.run(
        command, capture_output=True, text=True, env=environment, check=True
    ).stdout


@pytest.mark.slow
def test_the_cases(shared):
    said = score(shared / "tools/cases.py", shared / "cases")
    caught, false_alarms = re.search(r"caught (\d+) of 18; (\d+) false", said).groups()
    assert int(caught) == 18 and false_alarms == "0", said


@pytest.mark.slow
def test_the_seeded_faults(shared, swipl, gprolog_examples):
    said = score(shared / "tools/faults.py", "score", shared / "faults/debian.json")
    caught, raising, located = map(float, re.findall(r"([\d.]+)%", said.splitlines()[-1]))
    assert caught >= 60 and raising >= 70 and located >= 85, said
    assert "; 0 findings in the originals" in said
