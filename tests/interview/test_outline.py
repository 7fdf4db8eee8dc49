"""Adding, deleting, moving and copying, at every level."""

import random

import pytest

from rcmexpert.core.errors import InputError
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.outline import Node, Outline, children, split_lines
from rcmexpert.study.outline import family, next_id

STUDY = """\
# Cooling water
items:
  # The duty pump
  pump:
    name: Duty pump
    answers: {H: yes}
    done_by: Fitter
    functions:
      1: To pump  # at 40 m3/h
      2: To contain
    failures: {1A: Stops, 1B: Too little, 2A: Leaks}
    modes:
      # Seen in 2024
      1A1:
        cause: Bearing  # drive end
        life: 2 years
        part: bearing
        answers:
          S: {answer: no, why: It is fenced}

      1A2: {cause: Shaft}  # rare
      1B1: {cause: Impeller}
      2A1:
        cause: Seal
        part: [seal, bearing]
  tank:
    functions: {1: To hold}
    failures: {1A: Empties}
parts:
  bearing: {price: 180}  # from the vendor
  seal: {price: 300}
system: {series: [tank, {parallel: [pump]}]}
"""
PUMP, TANK, STOPS = Node("item", "pump"), Node("item", "tank"), Node("failure", "pump", "1A")
BEARING, SHAFT = Node("mode", "pump", "1A1"), Node("mode", "pump", "1A2")


@pytest.fixture
def start(tmp_path):
    def opened(text=STUDY):
        (tmp_path / "s.yaml").write_bytes(text.encode())
        interview = Interview.open(tmp_path / "s.yaml")
        return interview, Outline(interview)

    return opened


def causes(interview):
    return {mode.ref: mode.spec.cause for mode in Interview.open(interview.study.path).study.modes}


def text(interview):
    return interview.study.path.read_bytes().decode()


def test_an_inserted_list_renumbers_the_modes_after_it_and_their_comments_follow(start):
    interview, outline = start()
    outline.add(STOPS, split_lines("1. Motor\tIt trips\r\n\r\n- Coupling\n"), before=BEARING)
    assert list(causes(interview).values())[:4] == ["Motor", "Coupling", "Bearing", "Shaft"]
    assert interview.study.modes[0].spec.effect == "It trips"
    assert "      # Seen in 2024\n      1A3:\n        cause: Bearing  # drive end\n" in text(interview)
    assert "1A4: {cause: Shaft}  # rare" in text(interview)


def test_a_deletion_keeps_the_other_numbers_and_an_insertion_uses_the_gap(start):
    interview, outline = start()
    outline.delete(BEARING)
    assert causes(interview)["pump/1A2"] == "Shaft"
    assert outline.add(STOPS, ["Motor"], before=SHAFT) == [BEARING]
    assert causes(interview)["pump/1A2"] == "Shaft"


def test_a_function_takes_its_failures_and_modes_with_it(start):
    interview, outline = start()
    bearing = interview.study.modes[0]
    assert outline.shift(Node("function", "pump", "2"), -1).id == "1"
    assert causes(interview) == {
        "pump/1A1": "Seal",
        "pump/2A1": "Bearing",
        "pump/2A2": "Shaft",
        "pump/2B1": "Impeller",
    }
    assert (interview.current(bearing).ref, interview.current(bearing).failure) == ("pump/2A1", "Stops")
    assert "2: To pump  # at 40 m3/h" in text(interview)


def test_a_mode_takes_what_it_inherits_to_another_item(start):
    interview, outline = start()
    before = interview.study.modes[0].spec
    outline.move(BEARING, Node("failure", "tank", "1A"))
    assert interview.study.modes[-1].spec == before
    assert "# Seen in 2024" in text(interview).partition("tank:")[2]


@pytest.mark.parametrize("life", ["{mean: 1000}", "{failures: [500, 900, 1000, 1600]}"])
def test_a_share_of_the_items_life_keeps_its_failure_rate(start, life):
    interview, outline = start(STUDY.replace("    done_by: Fitter", f"    life: {life}"))
    before = interview.result(interview.study.modes[1]).behaviour.mean_life
    outline.copy(SHAFT, Node("failure", "tank", "1A"))
    copied = interview.result(interview.study.modes[-1])
    assert copied.behaviour.mean_life == pytest.approx(before, rel=1e-5)
    assert before > 2500
    assert copied.mode.spec.assumed == ("life",)
    assert "33.3% of the failures" in outline.notes[0]


def test_a_copied_item_is_the_same_but_for_its_name(start):
    interview, outline = start()
    assert outline.copy(PUMP, name="Standby pump") == Node("item", "standby-pump")
    pump, _, standby = interview.model.items.values()
    assert standby == pump.model_copy(update={"name": "Standby pump"})
    assert text(interview).count("# drive end") == 2
    assert "block diagram" in outline.notes[-1]


def test_references_follow_a_new_id_and_a_deletion(start):
    interview, outline = start()
    outline.rename(PUMP, "p-101")
    outline.rename(Node("part", "bearing"), "6312")
    assert interview.written(("system",)) == {"series": ["tank", {"parallel": ["p-101"]}]}
    assert interview.study.modes[-1].spec.part == {"seal": 1, "6312": 1}
    outline.delete(Node("part", "6312"))
    assert [mode.spec.part for mode in interview.study.modes] == [{}, {}, {}, {"seal": 1}]
    assert "p-101/1A1 and p-101/2A1" in outline.notes[0]
    outline.delete(Node("item", "p-101"))
    assert interview.written(("system",)) == {"series": ["tank"]}
    outline.delete(TANK)
    assert interview.model.system is None


def test_what_would_leave_the_study_unreadable_is_refused(start):
    written = STUDY.replace("{series: [tank, {parallel: [pump]}]}", "{k: 2, of: [tank, pump]}")
    interview, outline = start(written)
    mode = BEARING.keys
    for edit, message in [
        (lambda: outline.delete(TANK), "k is 2"),
        (lambda: outline.rename(TANK, "a/b"), "not a valid id"),
        (lambda: outline.move(BEARING, TANK), "under the failure"),
        (lambda: interview.write([((*mode, "part"), "gasket")]), "unknown part"),
        (lambda: interview.write([((*mode, "answers", "S"), "perhaps")]), "yes or no"),
        (lambda: interview.write([((*mode, "life"), {"history": "none.csv"})]), "none.csv"),
        (lambda: interview.write([(("parts", "seal"), None)]), "unknown part"),
    ]:
        with pytest.raises(InputError, match=message):
            edit()
    assert text(interview) == interview.document.file.text == written
    assert not interview.undo()


def test_a_node_that_an_editor_renumbered_is_not_deleted(start):
    interview, outline = start()
    interview.study.path.write_text(STUDY.replace("1A1", "1A9").replace("1A2", "1A1"))
    with pytest.raises(InputError, match="renumbered"):
        outline.delete(BEARING)
    assert len(causes(interview)) == 4


def test_ids_count_on():
    assert [next_id(id) for id in ("9", "1A9", "1A", "1Z", "1AZ")] == ["10", "1A10", "1B", "1AA", "1BA"]


LAYOUTS = [
    STUDY,
    STUDY.replace("\n", "\r\n").rstrip(),
    STUDY.replace("life: 2 years", "life: &l {mean: 2 years}").replace("Impeller}", "Impeller, life: *l}"),
]


@pytest.mark.parametrize("seed", range(12))
def test_any_series_of_operations_keeps_the_tree_the_comments_and_the_way_back(start, seed):
    chance, (interview, outline) = random.Random(seed), start(LAYOUTS[seed % 3])

    def titles(node=None):
        return [
            (interview.written(each.title_keys), titles(each)) for each in children(interview.model, node)
        ]

    def nodes():
        return [each for item in children(interview.model, None) for each in family(interview.model, item)]

    texts = [text(interview)]
    for number in range(10):
        node, operation = chance.choice(nodes()), chance.choice(["add", "shift", "move", "copy", "delete"])
        parent = node.parent and chance.choice([each for each in nodes() if each.kind == node.parent.kind])
        expected = interview.written(node.title_keys), titles(node)
        if operation == "add":
            (new,), expected = outline.add(node.parent, [f"New {number}"], node), (f"New {number}", [])
        elif operation == "shift":
            new = outline.shift(node, chance.choice([-1, 1]))
        elif operation == "move":
            new = outline.move(node, parent, chance.choice([None, *children(interview.model, parent)]))
        elif operation == "copy":
            new, expected = outline.copy(node, parent, "Copy"), ("Copy", expected[1])
        elif node.id:
            new = outline.delete(node)
        else:
            continue
        assert new is None or (interview.written(new.title_keys), titles(new)) == expected
        reopened = Interview.open(interview.study.path)
        assert reopened.model == interview.model
        assert [mode.ref for mode in reopened.study.modes] == [mode.ref for mode in interview.study.modes]
        assert list(reopened.model.items) == list(interview.model.items)
        assert all(line[line.index("#") :] in text(interview) for line in STUDY.splitlines() if "#" in line)
        if text(interview) != texts[-1]:
            texts.append(text(interview))
    for earlier in reversed(texts[:-1]):
        assert interview.undo()
        assert text(interview) == earlier
