"""Makes the tables of the `gnu` dialect from the installed GNU Prolog."""

import subprocess
from pathlib import Path
from typing import Any

from dialect_table import write
from iso_standard import agree, standard_table

DIRECTIVES = """
    public/1 ensure_linked/1 built_in/0 built_in/1 built_in_fd/0 built_in_fd/1 foreign/1 foreign/2
"""
# Beyond the standard: built-ins that mean what they do in these modules of SWI-Prolog.
SHARED = {
    "system": """
        *->/2 call/9 call/10 call/11 forall/2 findall/4 phrase/2 phrase/3 is_list/1 setarg/3
        length/2 between/3 succ/2 msort/2 memberchk/2 name/2 numbervars/3 term_variables/3
        print/1 print/2 tab/1 get/1 get0/1 put/1 statistics/2
    """,
    "lists": """
        append/3 member/2 select/3 nth0/3 nth1/3 last/2 reverse/2 delete/3 permutation/2
        prefix/2 subtract/3 flatten/2 sum_list/2
    """,
    "apply": "maplist/2 maplist/3 maplist/4 maplist/5",
    # Not a module of SWI-Prolog: these have signatures of their own.
    "gnu_fd": """
        fd_domain/2 fd_domain/3 fd_domain_bool/1 fd_labeling/1 fd_labeling/2 fd_labelingff/1
        fd_all_different/1 fd_element/3 #=/2 #\\=/2 #</2 #>/2 #=</2 #>=/2
    """,
}


def table() -> dict[str, Any]:
    script = Path(__file__).with_name("gnu_facts.pl")
    command = ["gprolog", "--consult-file", str(script), "--entry-goal", "facts,halt"]
    output = subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=True
    ).stdout
    facts: dict[str, list[list[str]]] = {}
    for line in output.splitlines():
        kind, *fields = line.rstrip("\t").split("\t")
        facts.setdefault(kind, []).append(fields)
    gnu = standard_table(f"GNU Prolog {facts['version'][0][0]}", facts["double_quotes"][0][0])
    gnu["operators"] = [[int(priority), kind, name] for priority, kind, name in facts["operator"]]
    # The compiler declares this one, for the modes of a `foreign` directive.
    gnu["operators"].append([200, "fx", "?"])
    gnu["functions"] = [f"{name}/{arity}" for name, arity in facts["function"]]
    gnu["builtins"] |= dict.fromkeys(DIRECTIVES.split(), False)
    for name, arity, *modes in facts["builtin"]:
        # The compiler can be told to let a program redefine what the standard does not reserve.
        gnu["builtins"].setdefault(f"{name}/{arity}", False)
        if modes:
            gnu["meta"].setdefault(f"system:{name}/{arity}", " ".join(modes))
    for module, keys in SHARED.items():
        agree(gnu, "system", module, keys)
    return gnu


if __name__ == "__main__":
    write("gnu", table())
    write("gnu-libraries", {"libraries": {}})
