"""Random programs under SWI-Prolog: what we say cannot happen never does.

TSLD_LINT_PROGRAMS=20000 runs more of them than the quick share.
"""

import json
import os
import select
import subprocess
from pathlib import Path

from inference.random_programs import Writer

from tsld_lint.inference.goals import Differ
from tsld_lint.inference.lattice import ANY
from tsld_lint.inference.store import narrow
from tsld_lint.inference.verdicts import Verdict
from tsld_lint.rules.check import Checker
from tsld_lint.rules.options import Options
from tsld_lint.syntax.reader import Sentence, read_term
from tsld_lint.syntax.source import Source
from tsld_lint.syntax.terms import indicator

PROGRAMS = int(os.environ.get("TSLD_LINT_PROGRAMS", "400"))
BATCH = 200


def output_until_stuck(command):
    """A built-in on a cyclic term can loop where no inference limit counts."""
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    output = b""
    with subprocess.Popen(command, bufsize=0, **streams) as process:
        while select.select([process.stdout], [], [], 2 if output else 60)[0]:
            if not (chunk := process.stdout.read(1 << 16)):
                break
            output += chunk
        process.kill()
    return output[: output.rfind(b"\n") + 1].decode()


def run_under_swipl(swipl, writers, folder):
    facts, driver = folder / "programs.pl", Path(__file__).with_name("run_programs.pl")
    command = [swipl, "-q", "--stack-limit=2m", "-g", "main", "-t", "halt", driver, "--", facts]
    texts = [f"program({json.dumps(w.text(True))}, {json.dumps(w.queries())}).\n" for w in writers]
    runs = []
    while len(runs) < len(texts):  # a cyclic term can stop SWI-Prolog: go on with the next
        facts.write_text("".join(texts[len(runs) :]))
        output = output_until_stuck(command)
        assert output.startswith("program"), output
        runs += [part.splitlines() for part in ("\n" + output).split("\nprogram")[1:]]
    return runs


def compare(writer, run, tally):
    source, checker, options = Source("random.pl", writer.text()), Checker(), Options()
    program = checker.load(source, options)
    analysis = checker.analysis(options)
    succeeded = {int(line[5:]) for line in run if line.startswith("mark ")}
    for fault in analysis.findings(program).faults:
        line, column = source.position(max(fault.passage.goal.term.start, 0))
        # A goal that the rest of its clause rules out does succeed first.
        claims = fault.verdict is not Verdict.CORNER_CASE and fault.failure.detail != "later"
        claims = claims and type(fault.passage.goal) is not Differ  # these are said always to hold
        if claims and column == 1 and line in writer.goal_lines:
            tally["findings"] += 1
            if line in succeeded:
                yield f"the goal on line {line} succeeds"
    if "setarg" in source.text:
        return  # it can overwrite a variable of the query, which is then no longer the answer
    for text in (line[7:] for line in run if line.startswith("answer ")):
        answer = read_term(text, program.notation)
        assert isinstance(answer, Sentence), text
        known = analysis.knowledge[program.module.predicates[indicator(answer.term)]]
        tally["answers"] += 1
        if not any(has_types(answer, domain.types) for domain in known.generic.answers):
            yield f"{text} is outside the inferred domain"


def has_types(answer, types):
    for arg, wanted in zip(answer.term.args, types, strict=True):
        store = [ANY] * len(answer.names)
        if narrow(arg, wanted, store):
            return False
    return True


def test_no_goal_that_cannot_succeed_succeeds(swipl, tmp_path):
    tally = {"findings": 0, "answers": 0}
    faults = []
    for first in range(0, PROGRAMS, BATCH):
        writers = [Writer(seed).program() for seed in range(first, first + BATCH)]
        runs = run_under_swipl(swipl, writers, tmp_path)
        for seed, (writer, run) in enumerate(zip(writers, runs, strict=True), first):
            faults += [f"seed {seed}: {fault}" for fault in compare(writer, run, tally)][:1]
    assert not faults, "\n".join(faults)
    assert tally["findings"] > PROGRAMS and tally["answers"] > PROGRAMS
