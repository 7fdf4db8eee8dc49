"""Any question of any mode or part, asked and answered out of order."""

from rcmexpert.interview.deciding import ModeQuestions
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.parts import PartQuestions
from rcmexpert.interview.prompts import Reply


def test_each_mode_has_its_own_open_question_and_path(opened, answers):
    interview = opened({}, {"answers": {"H": "yes", "S": "yes"}}, {"answers": answers("hidden", "discard")})
    first, second, third = (ModeQuestions(interview, mode).prompt() for mode in interview.study.modes)
    assert (first.question.id, first.path) == ("H", {})
    assert (second.question.id, second.path) == ("S1", {"H": True, "S": True})
    assert third is None


def test_changing_an_earlier_answer_keeps_the_later_ones_and_is_one_step_to_undo(opened, answers):
    interview = opened({"answers": answers("environmental", "restoration")})
    before, questions = interview.study.path.read_text(), ModeQuestions(interview, interview.study.modes[0])
    prompt = questions.prompt(["S"])
    assert (prompt.current, prompt.path) == (False, {"H": True})
    questions.answer(prompt, prompt.read("yes, because it is hot"))
    decision = questions.decision()
    assert (decision.consequence, decision.step.task) == ("safety", "restoration")
    assert questions.recorded()["S"].why == "it is hot"
    interview.undo()
    assert interview.study.path.read_text() == before


def test_a_yes_needs_every_criterion(write_study):
    interview = Interview.open(write_study({"answers": {"H": "no"}}))
    questions = ModeQuestions(interview, interview.study.modes[0])
    for criterion in range(5):
        prompt = questions.prompt()
        assert (prompt.question.id, prompt.criterion) == ("H1", criterion)
        assert questions.answer(prompt, Reply(True)) == (criterion == 4)
    assert questions.decision().step.task == "on_condition"


def test_a_part_is_asked_in_the_same_way(opened, answers):
    mode = {"answers": answers("non_operational", "no_maintenance"), "part": "p", "life": "1 year"}
    interview = opened(mode, parts={"p": {}})
    questions = PartQuestions(interview, interview.analysis().parts[0])
    questions.answer(questions.prompt(), Reply(True))
    assert interview.analysis().parts[0].policy == "order_on_demand"


def test_a_changed_answer_leaves_no_finding_and_loses_no_reason(opened, answers):
    path = answers("operational", "on_condition") | {"O": {"answer": "yes", "why": "No standby"}}
    interview = opened({"answers": path | {"S": {"answer": "no", "why": "Fenced"}}})
    before, questions = interview.study.path.read_text(), ModeQuestions(interview, interview.study.modes[0])
    questions.answer(questions.prompt(["S"]), Reply(True, reason="It is hot"))
    assert "O1" in questions.recorded()
    questions.answer(questions.prompt(), Reply(True))
    mode = interview.study.modes[0]
    assert list(mode.spec.answers) == ["H", "S", "S1"]
    assert mode.spec.earlier_reasons == ("S was no: Fenced", "O was yes: No standby")
    assert "answer-off-path" not in [finding.id for finding in interview.result(mode).findings]
    interview.undo(), interview.undo()
    assert interview.study.path.read_text() == before


def test_a_reason_comes_back_with_its_answer(opened):
    interview = opened({"answers": {"H": {"answer": "yes", "why": "It trips"}}})
    questions = ModeQuestions(interview, interview.study.modes[0])
    for value, why in [(False, "For the earlier answer, yes: It trips"), (True, "It trips")]:
        questions.answer(questions.prompt(["H"]), Reply(value))
        assert questions.recorded()["H"].why == why
    assert not interview.study.modes[0].spec.earlier_reasons


def test_an_unused_answer_stays_for_the_audit_unless_an_answer_was_changed(opened):
    interview = opened({"answers": {"H": "yes", "S": "yes", "H1": "yes"}})
    questions = ModeQuestions(interview, interview.study.modes[0])
    questions.answer(questions.prompt(), Reply(True))
    assert "H1" in questions.recorded()


def test_needless_answers_are_removed_even_if_the_decision_comes_at_the_next_sitting(opened, answers):
    first = opened({"answers": answers("operational", "on_condition")})
    questions = ModeQuestions(first, first.study.modes[0])
    questions.answer(questions.prompt(["O"]), Reply(False))
    second = Interview.open(first.study.path, quick=True)
    questions = ModeQuestions(second, second.study.modes[0])
    questions.answer(questions.prompt(), Reply(True))
    assert second.written((*questions.keys, "answers")) == answers("non_operational", "on_condition")


def test_an_answer_off_the_path_stays_if_no_answer_was_changed(opened):
    interview = opened({"answers": {"H": "yes", "S": "yes", "O": "yes"}})
    questions = ModeQuestions(interview, interview.study.modes[0])
    questions.answer(questions.prompt(), Reply(True))
    assert list(questions.recorded()) == ["H", "S", "O", "S1"]
