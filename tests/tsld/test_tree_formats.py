import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from tsld_harness import invoke, load, output, tree_json, tree_of

from tsld_lint.report.trees import Picture, render_text

EXAMPLE_8 = "p(1).\nq(a).\nq(X) :- p(a).\n"
HOSTILE = "p('\"]; <b>&lt; `x` %%{init}%% \\\\N \x1b[31m\u202e\\n') :- % \x1b]0;t\x07\n  true.\n"


def drawn(program, format_name, *args):
    return output("tree", "-", *args, "--format", format_name, stdin=program)


def test_text():
    assert drawn(EXAMPLE_8, "text").splitlines() == [
        "p(X1), q(X2)",
        "└─ [c1] q(X2)",
        "   ├─ [c2] success  % X1 = 1, X2 = a",
        "   └─ [c3 (blamed)] p(a)",
        "      └─ [c1] wrong  % a has type atom, but 1 has type integer",
        "",
        "c1  p(1).",
        "c2  q(a).",
        "c3  q(X) :- p(a).  (blamed)",
        "",
        "verdict: successful (1 success, 1 wrong)",
        "blamed: c3",
    ]


def test_text_for_a_terminal_without_unicode():
    program = load(EXAMPLE_8)
    assert "   +- [c2] success" in render_text(Picture(tree_of(program), program), "ascii")


def test_json_root():
    (child,) = tree_json(EXAMPLE_8, "p(2), q(b)")["root"]["children"]
    assert (child["clause"], child["query"]) == (1, "false, q(b)")
    assert [(node["clause"], node.get("leaf")) for node in child["children"]] == [
        (2, "false"),
        (3, None),
    ]


def test_blamed_edges_are_marked():
    assert re.search(r'n1 -> n3 \[label=" c3 \(blamed\) ", color=', drawn(EXAMPLE_8, "dot"))
    assert 'n1 ==>|"c3 (blamed)"| n3' in drawn(EXAMPLE_8, "mermaid")


@pytest.mark.parametrize("format_name", ["text", "json", "dot", "mermaid"])
def test_no_control_character_gets_through(format_name):
    assert drawn(HOSTILE, format_name).replace("\n", "").isprintable()


def test_mermaid_labels_hold_no_markup():
    labels = re.findall(r'^  \w+\["(.*)"\]', drawn(HOSTILE, "mermaid"), re.M)
    assert len(labels) == 4
    assert not set("".join(labels).replace("<br>", "")) & set('"<>&`%[]{}\\')


def test_graphviz_shows_source_text_as_it_is(require):
    dot = require(shutil.which("dot"), "Graphviz")
    svg = subprocess.run(
        [dot, "-Tsvg"], input=drawn(HOSTILE, "dot").encode(), capture_output=True, check=True
    )
    shown = [element.text for element in ElementTree.fromstring(svg.stdout).iter()]
    assert tree_json(HOSTILE)["root"]["children"][0]["children"][0]["detail"] in shown


def test_an_empty_program_has_a_successful_generic_query():
    assert tree_json("")["verdict"] == "successful"


@pytest.mark.parametrize("query", ["p(", "", "p(1). p(2)."])
def test_a_bad_query_is_bad_usage(query):
    result = invoke("tree", "-", query, stdin=EXAMPLE_8)
    assert (result.exit_code, result.stdout) == (2, "")
    assert "internal error" not in result.stderr


def test_a_syntax_error_is_told_and_its_predicate_undecided():
    result = invoke("tree", "-", "p(a)", stdin="p(1).\np(a b).\n")
    assert ":2:5: syntax error" in result.stderr
    assert "verdict: incomplete" in result.stdout
