"""No constraint that succeeds under GNU Prolog is reported, and the ill-typed ones are."""

import itertools
import subprocess

import tsld_lint

SAMPLES = ["_", "1", "1.5", "a", "[]", "[_]", "[1,2]", "[a]", "f(_)", "_+1", "dist(_,1)", "a+1"]
ARITIES = {
    "fd_domain": (2, 3), "fd_domain_bool": (1,), "fd_labeling": (1, 2), "fd_labelingff": (1,),
    "fd_all_different": (1,), "fd_element": (3,), "'#='": (2,), "'#\\\\='": (2,), "'#<'": (2,),
    "'#>'": (2,), "'#=<'": (2,), "'#>='": (2,),
}  # fmt: skip
GOALS = [
    f"{name}({','.join(args)})"
    for name, arities in ARITIES.items()
    for arity in arities
    for args in itertools.product(SAMPLES, repeat=arity)
]


def test_against_gnu_prolog(gprolog, tmp_path):
    (tmp_path / "goals").write_text("".join(f"{n}-({goal}).\n" for n, goal in enumerate(GOALS, 1)))
    loop = (
        "open(goals,read,S), repeat, read(S,T), (T == end_of_file -> halt ; T = N-G,"
        " once(catch(G,_,fail)), write(N), nl, fail)"
    )
    command = [gprolog, "--init-goal", loop]
    done = subprocess.run(
        command, cwd=tmp_path, capture_output=True, text=True, stdin=subprocess.DEVNULL, timeout=60
    )
    succeeded = set(map(int, done.stdout.split()))
    program = "".join(f"t{n}(_) :- {goal}.\n" for n, goal in enumerate(GOALS))
    reported = {d.location.line for d in tsld_lint.check_source(program, dialect="gnu")}
    assert len(succeeded) > 100 and len(reported) > len(GOALS) / 2
    assert [GOALS[line - 1] for line in sorted(succeeded & reported)] == []
