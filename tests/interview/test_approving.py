"""Approving while a study is open."""

import pytest

from rcmexpert.interview.approving import approve, proposed_approvals
from rcmexpert.interview.outline import Node
from rcmexpert.interview.prompts import Prompt
from rcmexpert.programme.approval.status import approval_states


@pytest.fixture
def interview(opened, answers):
    decided = {"answers": answers("operational", "on_condition"), "pf_interval": "2 weeks"}
    return opened(decided, {}, decided)


def reply(interview, node, name):
    dialogue = approve(interview, proposed_approvals(interview, node))
    assert isinstance(next(dialogue), Prompt)
    with pytest.raises(StopIteration):
        dialogue.send(name)
    return [each.record and each.record.by for each in approval_states(interview.analysis()).values()]


def test_one_mode_then_the_rest_and_undo(interview):
    assert reply(interview, Node("mode", "pump", "1A3"), "AB") == [None, None, "AB"]
    before = interview.study.path.read_bytes()
    assert reply(interview, Node("item", "pump"), "CD") == ["CD", None, "AB"]
    interview.undo()
    assert interview.study.path.read_bytes() == before


def test_without_a_name_nothing_is_approved(interview):
    assert reply(interview, None, None) == [None, None, None]
    interview.by = "EF"
    assert reply(interview, None, None) == ["EF", None, "EF"]
