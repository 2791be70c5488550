import json
import re
from urllib.parse import unquote

from command_line import workspace as workspace
from sample_findings import ALL_HOSTILE, IN_QUERY, SWAPPED, report

from tsld_lint.report.annotations import render_github, render_gitlab
from tsld_lint.report.json_report import render_json


def command(diagnostic):
    (line,) = render_github(report(diagnostic)).splitlines()
    name, properties, message = re.fullmatch(r"::(\w+) (.*?)::(.*)", line).groups()
    pairs = (pair.split("=", 1) for pair in properties.split(","))
    return name, {key: unquote(value) for key, value in pairs}, unquote(message)


def test_a_workflow_command():
    assert render_github(report(SWAPPED)) == (
        "::error title=tsld-lint (blamed-clause),file=family.pl,line=7,endLine=7,col=13,"
        f"endColumn=25::family.pl:7:13: {SWAPPED.message}"
        f"%0Afamily.pl:1:1: age/2 takes (atom, integer)%0Ahelp: {SWAPPED.help}\n"
    )
    assert command(SWAPPED._replace(level="note"))[0] == "notice"


def test_a_region_of_several_lines_has_no_columns():
    spread = SWAPPED._replace(location=SWAPPED.location._replace(end_line=9))
    assert set(command(spread)[1]) == {"title", "file", "line", "endLine"}


def test_source_text_cannot_end_a_command_or_start_another():
    _, properties, message = command(ALL_HOSTILE)
    assert properties["line"] == "7"
    assert "::error::b\\r%0A" in properties["file"]
    assert [line.isprintable() for line in message.split("\n")] == [True] * 3
    named = SWAPPED._replace(location=SWAPPED.location._replace(path="a,line=1.pl"))
    assert command(named)[1]["file"] == "a,line=1.pl"


def test_a_query_is_annotated_on_a_file():
    _, properties, message = command(IN_QUERY)
    assert (properties["file"], properties["line"]) == ("family.pl", "1")
    assert "`age(15, tom)`" in message
    assert json.loads(render_gitlab(report(IN_QUERY)))[0]["location"]["path"] == "family.pl"


def test_paths_start_at_the_repository(workspace, monkeypatch):
    monkeypatch.setenv("GITHUB_WORKSPACE", str(workspace.parent))
    monkeypatch.setenv("CI_PROJECT_DIR", str(workspace.parent))
    assert command(SWAPPED)[1]["file"] == "workspace/family.pl"
    (issue,) = json.loads(render_gitlab(report(SWAPPED)))
    assert issue["location"]["path"] == "workspace/family.pl"


def test_code_quality():
    assert json.loads(render_gitlab(report())) == []
    assert json.loads(render_gitlab(report(SWAPPED))) == [
        {
            "description": SWAPPED.message,
            "check_name": "blamed-clause",
            "fingerprint": "0" * 32,
            "severity": "major",
            "location": {"path": "family.pl", "lines": {"begin": 7, "end": 7}},
        }
    ]


def test_json_keeps_text_exactly_and_is_ascii():
    text = render_json(report(ALL_HOSTILE, SWAPPED))
    hostile, swapped = json.loads(text)["diagnostics"]
    assert text.isascii()
    assert hostile["message"] == ALL_HOSTILE.message
    region = {"path": "family.pl", "line": 7, "column": 17, "end_line": 7, "end_column": 24}
    assert swapped["fix"] == [{**region, "replacement": "tom, 15"}]
