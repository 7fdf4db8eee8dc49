import json
import re
from pathlib import Path

import pytest
from typer.testing import CliRunner

from rcmexpert.core.errors import InputError
from rcmexpert.files.bundled import DOCS
from rcmexpert.logic.evidence import EVIDENCE
from rcmexpert.ui.cli.rules import app

AWKWARD = r"""
title: "[/bold] \e[31m"
questions: {Q: 'Is it "[red]" <b> | #1 `x`?'}
tasks: {mend: "Mend\nit]"}
rules:
  - {id: ask, ask: Q}
  - {id: "[/]", when: {Q: yes}, decide: mend}
  - {id: dear, when: {price: {above: 5}}, warn: Dear}
"""


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("awkward.yaml").write_text(AWKWARD)


def run(*arguments, status=0):
    result = CliRunner().invoke(app, arguments, catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.output


def test_list_names_each_bundled_set_with_its_hash():
    listed = json.loads(run("list", "--json"))["rule_sets"]
    assert {each["name"] for each in listed} >= {"moubray", "moubray-id", "lta", "options"}
    text = run("list")
    assert all(each["hash"] in text for each in listed)


def test_the_starter_passes_the_check():
    assert "rules check plant.yaml" in run("new", "plant")
    result = json.loads(run("check", "plant.yaml", "--json"))
    assert (result["paths"], result["problems"], result["study_facts"]) == (26, [], ["lead_weeks"])
    assert result["rules"]["name"] == "plant"


@pytest.mark.parametrize(
    ("name", "message"), [("awkward.yaml", "exists"), ("no/such.yaml", "cannot be written")]
)
def test_new_overwrites_nothing(name, message):
    with pytest.raises(InputError, match=message):
        run("new", name)
    assert Path("awkward.yaml").read_text() == AWKWARD


def test_a_failed_check_exits_1_and_shows_the_place_and_the_way_there():
    text = run("check", "awkward.yaml", status=1)
    assert "awkward.yaml:6: error: dead-end" in text
    assert "Reached by answers: {Q: no}" in text
    assert text.endswith("Failed: 2 paths, 0 tests, 1 error.\n")
    (problem,) = json.loads(run("check", "awkward.yaml", "--json", status=1))["problems"]
    assert (problem["id"], problem["level"], problem["line"]) == ("dead-end", "error", 6)
    assert problem["answers"] == {"Q": False}


def test_an_incomplete_check_does_not_pass():
    assert "Incomplete:" in run("check", "moubray", "--max-paths", "3", status=1)


def test_the_tree_keeps_text_as_text():
    text = run("graph", "awkward.yaml")
    assert 'Q  Is it "[red]" <b> | #1 `x`?' in text
    assert "[/bold] ?[31m" in text
    assert "dear: price is above 5" in text


def test_the_tree_draws_a_shared_branch_once():
    text = run("graph", "moubray")
    assert (text.count("S4  "), text.count("S1, drawn elsewhere")) == (1, 1)


def test_a_deep_tree_is_drawn_in_pieces_and_loses_nothing():
    ids = [f"Q{number}" for number in range(30)]
    pairs = [
        ({"id": id, "ask": id}, {"id": f"{id}-yes", "when": {id: "yes"}, "decide": "mend"}) for id in ids
    ]
    rules = [*(rule for pair in pairs for rule in pair), {"id": "end", "decide": "mend"}]
    deep = {"questions": dict.fromkeys(ids, "Is it so"), "tasks": {"mend": "Mend"}, "rules": rules}
    Path("deep.yaml").write_text(json.dumps(deep))
    assert re.findall(r"(Q\d+)  Is it so", run("graph", "deep.yaml")) == ids


def test_mermaid_labels_cannot_break_out_of_their_quotes():
    first, *lines = run("graph", "awkward.yaml", "--mermaid").splitlines()
    label = r'"[^"<>|`\[\]]*"'
    shapes = rf"\w+(\[{label}\]|\(\[{label}\]\)|\[/{label}/\]| -->(\|{label}\|)? n\d+)"
    assert (first, len(lines)) == ("flowchart TD", 7)
    assert all(re.fullmatch(shapes, line.strip()) for line in lines)


def test_the_graph_as_json_can_be_followed():
    graph = json.loads(run("graph", "awkward.yaml", "--json"))
    question = graph["nodes"][graph["start"]["to"]]
    ends = {branch["label"]: graph["nodes"][branch["to"]]["id"] for branch in question["branches"]}
    assert ends == {"yes": "mend", "no": "dead-end"}


def test_the_manual_lists_all_the_evidence():
    page = (DOCS / "evidence.md").read_text(encoding="utf-8")
    assert [name for name in EVIDENCE if f"| `{name}` |" not in page] == []
