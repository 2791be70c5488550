"""The values that the vocabularies refuse are refused by SWI-Prolog too."""

import shutil
import subprocess

import pytest
from wasm_prolog import Run, answers

from tsld_lint.library.tables import notation
from tsld_lint.library.vocabularies import terms_of
from tsld_lint.syntax.reader import Reader
from tsld_lint.types.lattice import ANY, overlaps
from tsld_lint.types.store import type_of

ON_A_FILE = "setup_call_cleanup(open(scratch, write, S{}), {}, close(S))"
GOALS = {
    "opening": ON_A_FILE.format(", [{0}({1})]", "true"),
    "closing": "open(scratch, write, S), close(S, [{0}({1})])",
    "writing": "with_output_to(string(_), write_term(f(_), [{0}({1})]))",
    "reading": "open_string('f(X).', S), read_term(S, _, [{0}({1})])",
    "finding_files": "absolute_file_name(scratch, _, [{0}({1})])",
    "threading": "thread_create(true, _, [{0}({1})])",
    "numbering": "numbervars(f(_), 0, _, [{0}({1})])",
    "stream_settings": ON_A_FILE.format("", "set_stream(S, {0}({1}))"),
    "flags": "current_prolog_flag({0}, V), set_prolog_flag({0}, {1}), set_prolog_flag({0}, V)",
}
ODD = [
    "yes",
    "none",
    "default",
    "inf",
    "infinite",
    "true",
    "false",
    "2",
    "2.5",
    '"true"',
    "[]",
    "f(x)",
]


def refused_calls():
    for vocabulary, goal in GOALS.items():
        terms = terms_of(vocabulary)
        names = {name for values in terms.values() for name in values.usual}
        samples = {text: next(iter(Reader(f"{text}.", notation()))).term for text in [*ODD, *names]}
        for (name, _), values in terms.items():
            for text, term in samples.items() if values.accepted is not ANY else ():
                if not overlaps(type_of(term, []), values.accepted):
                    yield goal.format(name, text)


def program():
    calls = "".join(f"refused(({goal})).\n" for goal in refused_calls())
    works = "findall(G, (refused(G), \\+ \\+ catch(G, _, fail)), Gs), term_to_atom(Gs, Out)"
    return f":- style_check(-singleton).\n{calls}working(Out) :- {works}.\n"


@pytest.mark.skipif(not shutil.which("swipl"), reason="needs SWI-Prolog")
def test_the_installed_release_refuses_them(tmp_path):
    (tmp_path / "calls.pl").write_text(program())
    command = ["swipl", "-g", "working(Out), write(Out)", "-t", "halt", "calls.pl"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=60)
    assert done.stdout == "[]"


def test_the_later_release_refuses_them(node_modules):
    assert answers(node_modules, "swipl-wasm", Run(program(), ["working(Out)"])) == [["[]"]]
