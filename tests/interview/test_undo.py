import random

import pytest

from rcmexpert.core.errors import InputError
from rcmexpert.files.yaml_file import read_yaml
from rcmexpert.interview.interview import Interview

MODES = ("items", "pump", "modes")
STUDY = """\
# mine
items:
  pump:
    modes:
      1A1: {cause: Wear}  # ask the fitter
      1A2:
        cause: Rust  # seen twice
        answers: {H: yes}
      1A3: {cause: Dirt}
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "s.yaml").write_text(STUDY)
    return tmp_path / "s.yaml"


@pytest.mark.parametrize("seed", range(5))
def test_undo_and_redo_pass_through_the_very_same_files(path, seed):
    chance, interview, texts = random.Random(seed), Interview.open(path), [STUDY]
    for number in range(12):
        mode = (*MODES, chance.choice(["1A1", "1A2", "1A4"]))
        edits = [(mode, None), ((*mode, "cause"), f"Cause {number}"), ((*mode, "answers", "S"), "no")]
        interview.write([chance.choice(edits)])
        if path.read_text() != texts[-1]:
            texts.append(path.read_text())
    for text in reversed(texts[:-1]):
        assert interview.undo()
        assert path.read_text() == text
        assert interview.model == Interview.open(path).model
    assert not interview.undo()
    for text in texts[1:]:
        assert interview.redo()
        assert path.read_text() == text
    assert not interview.redo()


def test_a_new_edit_ends_the_chance_to_redo(path):
    interview = Interview.open(path)
    interview.write([(("title",), "One")])
    interview.undo()
    interview.write([(("title",), "Two")])
    assert not interview.redo()


def test_undo_keeps_what_was_changed_elsewhere(path):
    interview = Interview.open(path)
    interview.write([((*MODES, "1A1", "effect"), "It trips")])
    path.write_text(path.read_text().replace("Dirt", "Sand"))
    interview.undo()
    assert read_yaml(path).data["items"]["pump"]["modes"]["1A1"] == {"cause": "Wear"}
    interview.redo()
    assert [mode.spec.effect for mode in interview.study.modes] == ["It trips", None, None]
    assert "Sand" in path.read_text()


@pytest.mark.parametrize("noticed", [False, True])
def test_undo_refuses_to_overwrite_an_edit_made_elsewhere(path, noticed):
    interview = Interview.open(path)
    interview.write([((*MODES, "1A1", "cause"), "Ours")])
    path.write_text(path.read_text().replace("Ours", "Theirs"))
    if noticed:
        interview.write([])
    with pytest.raises(InputError, match=r"1A1 > cause .* by another program"):
        interview.undo()
    assert "Theirs" in path.read_text()


def test_an_edit_that_fails_the_check_leaves_nothing_behind(path):
    interview = Interview.open(path)
    with pytest.raises(InputError, match="'soon' is not a duration"):
        interview.write([(("title",), "Lost"), ((*MODES, "1A1", "interval"), "soon")])
    assert not interview.undo()
    interview.write([(("context",), "No standby")])
    assert read_yaml(path).data.keys() == {"context", "items"}


def test_another_rule_set_takes_effect_and_can_be_undone(opened):
    interview = opened({})
    interview.write([(("rules",), "lta")])
    assert interview.study.rules.name == "lta"
    interview.undo()
    assert interview.study.rules.name == "moubray"
