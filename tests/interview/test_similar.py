"""Answers offered from similar modes."""

from rcmexpert.interview.conversation import Conversation
from rcmexpert.interview.deciding import ModeQuestions, decide
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Reply
from rcmexpert.interview.similar import offers


def test_only_a_decided_mode_with_a_like_cause_is_offered(opened, answers):
    decided = answers("operational", "on_condition")
    interview = opened(
        {"cause": "Bearing seizes from wear"},
        {"cause": "Seal leaks from wear", "answers": answers("safety", "discard")},
        {"cause": "Bearing seizes from wear", "answers": {"H": "no"}},
        {"cause": "Bearings seized", "answers": decided},
    )
    assert [offer.source for offer in offers(interview, interview.study.modes[0])] == ["pump/1A4"]


def test_each_question_about_harm_is_answered_alone_and_the_rest_together(opened, answers):
    interview, shown = opened({}, {"answers": answers("operational", "discard")}), []
    conversation = Conversation(decide(interview, interview.study.modes[0]), shown.append)
    for id, answer in [("H", "yes"), ("S", "no"), ("E", "no")]:
        assert conversation.prompt.offered == f"For pump/1A2, 'Cause 2', the answer to {id} was {answer}."
        conversation.answer(answer)
    assert conversation.prompt.ask == "Do these answers hold here too?"
    assert list(interview.study.modes[0].spec.answers) == ["H", "S", "E"]
    conversation.answer("y")
    mode = interview.study.modes[0]
    assert interview.decision(mode).step.task == "discard"
    assert mode.spec.answers["O3"].why == "As for 'Cause 2' of pump"
    interview.undo()
    assert list(interview.study.modes[0].spec.answers) == ["H", "S", "E"]


def test_accepting_stops_at_a_later_question_about_harm(opened):
    path = dict.fromkeys(["H", "H1", "H2", "H3", "H4", "H5"], "no")
    interview = opened({"answers": {"H": "no"}}, {"answers": path})
    questions = ModeQuestions(interview, interview.study.modes[0])
    offers(interview, interview.study.modes[0])[0].accept(questions)
    assert questions.prompt().question.id == "H5"


def test_nothing_is_offered_once_the_paths_part(opened, answers):
    interview = opened({"answers": {"H": "yes", "S": "no"}}, {"answers": answers("environmental", "discard")})
    questions = ModeQuestions(interview, interview.study.modes[0])
    assert questions.prompt().offered
    questions.answer(questions.prompt(), Reply(False))
    assert not questions.prompt().offered


def test_another_study_is_named_as_the_source(write_study, answers, tmp_path):
    other = write_study({"answers": answers("safety", "discard")}).rename(tmp_path / "north.yaml")
    interview = Interview.open(write_study({}), like=[other])
    assert [offer.source for offer in offers(interview, interview.study.modes[0])] == [
        "pump/1A1 in north.yaml"
    ]
