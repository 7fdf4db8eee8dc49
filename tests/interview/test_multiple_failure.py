"""The questions on a hidden failure, and the offer of a better decision."""

import pytest

from rcmexpert.interview.agenda import Agenda
from rcmexpert.interview.conversation import Conversation
from rcmexpert.interview.deciding import decide

UNTESTED = {"H": "no", "H1": "no", "H2": "no", "H3": "no", "H4": "no"}
WHAT, HARM, DEMAND, RARE = "What happens if", "Could that multiple", "is the protection called on", "How rare"


def talk(interview, replies, dialogue=None, piped=False):
    """Give each reply to the prompt that has its words, and press Enter at the others."""
    shown, asked = [], []
    conversation = Conversation(dialogue or decide(interview, interview.study.modes[0]), shown.append, piped)
    while prompt := conversation.prompt:
        asked.append(ask := prompt.question.id if hasattr(prompt, "question") else prompt.ask)
        if "Add" in ask and dialogue:
            break
        conversation.answer(next((reply for words, reply in replies.items() if words in ask), ""))
    return (
        interview.result(interview.study.modes[0]),
        " | ".join(asked),
        " ".join(each.text for each in shown),
    )


@pytest.fixture
def valve(opened, answers):
    return opened({"answers": answers("hidden", "failure_finding"), "life": "50 years"})


def test_the_availability_is_derived_from_the_answers(valve):
    replies = {WHAT: "The vessel bursts", HARM: "1", DEMAND: "10 years", RARE: "10000 years"}
    result, asked, shown = talk(valve, replies)
    assert (result.can_harm, result.interval_hours) == (True, pytest.approx(876))
    assert result.mode.spec.multiple_failure_effect == "The vessel bursts"
    assert "must work 99.9% of the time" in shown
    assert "What share of the time" not in asked
    assert result.mode.spec.assumed == ()


def test_usual_figures_are_taken_only_if_accepted_and_are_marked(valve):
    declined, _, _ = talk(valve, {})
    assert (declined.interval_hours, declined.mode.spec.assumed) == (None, ())
    result, _, _ = talk(valve, {"Assume": "y"})
    assert (result.can_harm, result.interval_hours) == (True, pytest.approx(876))
    assert result.mode.spec.assumed == ("multiple_failure", "demand_interval", "tolerable_interval")


def test_for_money_alone_cost_can_set_the_interval(valve):
    replies = {HARM: "3", DEMAND: "2 years", "multiple failure cost": "20000", "task cost": "100"}
    result, asked, _ = talk(valve, replies)
    assert result.interval_hours == pytest.approx(8760)  # sqrt(2 x 50 x 2 x 100 / 20,000) years
    assert "Assume" not in asked


def test_an_availability_can_stand_in_for_the_tolerable_time(valve):
    result, _, _ = talk(valve, {DEMAND: "2 years", "What share of the time": "99%"})
    assert result.interval_hours == pytest.approx(8760)


@pytest.mark.parametrize("h5", ["yes", "no"])
def test_a_hidden_mode_with_no_task_is_asked_too_but_not_twice_about_harm(opened, h5):
    _, asked, _ = talk(opened({"answers": UNTESTED | {"H5": h5}}), {})
    assert [words in asked for words in (WHAT, HARM, DEMAND, RARE)] == [True, False, True, True]


def test_an_evident_mode_is_not_asked(opened, answers):
    assert WHAT not in talk(opened({"answers": answers("safety", "on_condition")}), {})[1]


@pytest.mark.parametrize(
    ("stated", "first"), [({}, "What share of the time"), ({"demand_interval": 900}, RARE)]
)
def test_piped_answers_meet_only_the_usual_prompts(opened, answers, stated, first):
    interview = opened({"answers": answers("hidden", "failure_finding"), "life": "50 years"} | stated)
    _, asked, _ = talk(interview, {}, piped=True)
    assert asked.startswith(first)
    assert asked.count("|") == 3  # then the part, the wording and the trade


@pytest.fixture
def random_failure(opened, answers):
    inputs = {"life": "2 years", "task_cost": 100, "failure_cost": 800, "task": "Overhaul it"}
    return opened({"answers": answers("operational", "restoration")} | inputs)


def test_one_answer_takes_the_better_decision_and_one_undo_takes_it_back(random_failure):
    result, _, shown = talk(random_failure, {"Change the decision to 'No scheduled maintenance'": "y"})
    assert (result.task, result.task_text) == ("no_maintenance", "No scheduled maintenance")
    assert "it costs 400 a year" in shown
    assert "better decision" in result.mode.spec.answers["O2"].why
    assert random_failure.undo()
    result = random_failure.result(result.mode)
    assert (result.task, result.task_text) == ("restoration", "Overhaul it")


def test_the_decision_stays_unless_the_analyst_says_yes(random_failure):
    result, asked, _ = talk(random_failure, {})
    assert (result.task, asked.count("Change the decision")) == ("restoration", 1)
    assert "Change the decision" not in talk(random_failure, {"Change": "y"}, piped=True)[1]


def test_a_saved_study_gets_the_offer_too(random_failure):
    replies = {"Review now?": "y", "Change the decision": "y"}
    assert talk(random_failure, replies, Agenda(random_failure).run())[0].task == "no_maintenance"


def test_a_limit_that_cannot_help_leads_on_to_the_next_question(opened, answers):
    interview = opened(
        {"answers": answers("safety", "discard"), "life": "9 years", "tolerable_probability": 0.01}
    )
    result, _, _ = talk(interview, {"Answer no, and go on?": "y", "S4": "no"})
    assert result.task == "redesign"
    assert result.mode.spec.answers["S3"].why.startswith("Renewal at a fixed age would not lower the risk")
