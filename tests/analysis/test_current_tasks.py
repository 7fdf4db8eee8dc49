import pytest

from rcmexpert.analysis.current_tasks import present_tasks
from rcmexpert.analysis.study import load_study
from rcmexpert.core.errors import InputError
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.outline import Node, Outline

STUDY = """\
settings: {hours_per_year: 6000, machines: 3}
items:
  pump:
    quantity: 2
    modes:
      1A1: {cause: Bearing wears}
      1A2: {cause: Seal leaks}
  fan:
    modes:
      1A1: {cause: Belt snaps}
current_tasks:
  PM-1:
    item: pump  # the duty pump
    kind: discard
    interval: 6 months
    covers: [pump/1A1, pump/1A2]
  PM-2: {kind: servicing, covers: pump/1A2}
  PM-3: {interval: 100, proposed: {kind: discard, covers: [pump/1A1]}}
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "study.yaml").write_text(STUDY)
    return tmp_path / "study.yaml"


def test_a_present_task_has_its_kind_hours_modes_and_units_and_a_proposal_counts_for_nothing(path):
    study = load_study(path)
    tasks = present_tasks(study.model, study.rules)
    assert [(task.kind and task.kind.id, task.hours, task.refs, task.units) for task in tasks] == [
        ("discard", 3000, ("pump/1A1", "pump/1A2"), 6),
        ("servicing", None, ("pump/1A2",), 6),
        (None, 100, (), 3),
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("item: pump ", "item: pmup ", r":13: .*unknown item 'pmup'.*pump"),
        ("kind: discard\n", "kind: redesign\n", r":14: .*not a kind of recurring task"),
        ("6 months", "often", r":15: .*not a duration"),
        ("6 months", "0", r":15: .*more than zero"),
        ("[pump/1A1, pump/1A2]", "[1A1]", r":16: .*as in 'pump/1A1'"),
    ],
)
def test_what_cannot_be_understood_is_refused_with_its_line(path, old, new, message):
    path.write_text(STUDY.replace(old, new))
    with pytest.raises(InputError, match=message):
        load_study(path)


def test_references_follow_a_mode_or_an_item_that_is_moved_renamed_or_deleted(path):
    interview = Interview.open(path)
    outline = Outline(interview)

    def links():
        tasks = load_study(path).model.current_tasks.values()
        return [(task.item, task.covers or task.proposed_covers) for task in tasks]

    outline.shift(Node("mode", "pump", "1A1"), 1)
    outline.move(Node("mode", "pump", "1A1"), Node("failure", "fan", "1A"))
    outline.rename(Node("item", "pump"), "p1")
    assert links() == [("p1", ("p1/1A2", "fan/1A2")), (None, ("fan/1A2",)), (None, ("p1/1A2",))]
    assert "# the duty pump" in path.read_text()
    outline.delete(Node("item", "p1"))
    assert links() == [(None, ("fan/1A2",)), (None, ("fan/1A2",)), (None, ())]


@pytest.mark.parametrize(
    ("today", "remark"),
    [
        ({"kind": "discard", "interval": "6 months"}, "longer: yearly"),
        ({"kind": "on_condition", "interval": "2 years"}, "does not have it"),
        ({"kind": "discard", "interval": "1 year"}, None),
        ({"kind": "discard", "interval": "6 months", "required_by": None}, None),
    ],
)
def test_a_required_task_that_the_plan_would_drop_or_lengthen_is_named(
    cli, write_study, answers, today, remark
):
    mode = {"answers": answers("operational", "discard"), "interval": "1 year", "life": 9000, "repair": 2}
    task = {"covers": ["pump/1A1"], "required_by": "the insurer"} | today
    study = write_study(mode, current_tasks={"PM-1": task})
    for command in (
        ["audit"],
        ["plan"],
        ["simulate", "--runs", 2],
        ["export", "load.xlsx", "--for", "atlas"],
    ):
        shown = " ".join(cli(command[0], study, *command[1:], status=None).out.split())
        assert ("required by the insurer" in shown) == bool(remark), command
        assert remark is None or remark in shown
