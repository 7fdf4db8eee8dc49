import pytest

from rcmexpert.interview.conversation import Conversation
from rcmexpert.interview.deciding import after_decision
from rcmexpert.interview.details import missing_details
from rcmexpert.interview.gaps import still_missing
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.templates import fill_blanks
from rcmexpert.programme.plan import plan_of
from rcmexpert.study.templates import load_template


def missing(interview):
    result = interview.result(interview.study.modes[0])
    return {prompt.keys[-1]: prompt for prompt in missing_details(interview, result)}


def test_an_undecided_mode_needs_no_details(opened):
    assert missing(opened({})) == {}


def test_the_details_of_a_task_can_be_given_in_any_order(opened, answers):
    interview = opened({"answers": answers("operational", "on_condition")})
    for_plan = ["task_duration", "task_cost", "failure_cost", "life"]
    assert list(missing(interview))[:4] == ["pf_interval", "task", "done_by", "task_duration"]
    assert missing(interview).keys() == {"pf_interval", "task", "done_by", *for_plan, "interval"}
    for name, text in [("done_by", "Fitter"), ("pf_interval", "quarterly")]:
        prompt = missing(interview)[name]
        interview.fill(prompt, prompt.read(text))
    assert missing(interview).keys() == {"task", *for_plan}
    assert interview.study.modes[0].spec.pf_interval == 8760 / 4


def test_a_prompt_refuses_what_the_study_could_not_hold(opened, answers):
    prompt = missing(opened({"answers": answers("operational", "on_condition")}))["pf_interval"]
    with pytest.raises(ValueError, match="did you mean 'weeks'"):
        prompt.read("6 weaks")


GIVEN = {
    "life": "weibull 3 9000",
    "pf_interval": "6 weeks",
    "tolerable_miss": "1%",
    "tolerable_probability": "1%",
    "availability": "99%",
    "demand_interval": "2 years",
    "task_duration": "30 min",
    "labour_rate": "60",
    "downtime_cost": "500",
    "failure_cost": "50k",
    "planned_repair_cost": "900",
    "multiple_failure_effect": "The tank overflows",
    "multiple_failure": "3",
    "multiple_failure_cost": "1M",
}


def give_details(interview, mode, given):
    conversation, asked = Conversation(after_decision(interview, mode), [].append), []
    while prompt := conversation.prompt:
        asked.append(prompt.keys)
        conversation.answer(given.get(prompt.keys[-1], "") if prompt.keys else "")
    return asked


@pytest.mark.parametrize("consequence", ["operational", "safety", "hidden"])
@pytest.mark.parametrize("task", ["on_condition", "discard"])
def test_a_task_ends_with_its_hours_and_costs(opened, answers, consequence, task):
    interview = opened({"answers": answers(consequence, task)})
    give_details(interview, interview.study.modes[0], GIVEN)
    plan = plan_of(interview.analysis().modes)
    assert not plan.uncosted
    assert plan.load.hours_a_year > 0
    assert [gap.prompt.keys[-1] for gap in still_missing(interview, interview.analysis())] == [
        "task",
        "done_by",
        "repair",
    ]


def test_a_figure_of_the_site_is_asked_once_even_if_skipped_and_is_listed_once(opened, answers):
    mode = {"answers": answers("operational", "on_condition")}
    interview = opened(mode, mode)
    given = GIVEN | {"labour_rate": ""}
    asked = [keys for mode in interview.study.modes for keys in give_details(interview, mode, given)]
    assert [keys[1] for keys in asked if "settings" in keys] == ["labour_rate", "currency", "machines"]
    gaps = still_missing(interview, interview.analysis())
    assert [gap.prompt.label for gap in gaps if gap.place == "The site"] == ["Labour rate"]


def test_a_skipped_figure_of_the_site_is_not_asked_at_the_next_sitting(opened, answers):
    mode = {"answers": answers("operational", "on_condition")}
    first, given = opened(mode, mode), GIVEN | {"labour_rate": "", "currency": "", "machines": ""}
    give_details(first, first.study.modes[0], given)
    second = Interview.open(first.study.path)
    asked = give_details(second, second.study.modes[1], given)
    assert asked
    assert [keys for keys in asked if "settings" in keys] == []


def test_a_blank_of_a_template_is_asked_once(opened):
    interview = opened({})
    interview.write([(("items", "duty-pump"), load_template("centrifugal pump"))])
    conversation = Conversation(fill_blanks(interview, "duty-pump"), [].append)
    for answer in ("40 m3/h", "18 bar"):
        conversation.answer(answer)
    assert interview.model.items["duty-pump"].functions["1"].endswith("40 m3/h against 18 bar")
    assert conversation.prompt.ask == "What is the leak rate?"


@pytest.mark.parametrize(("piped", "times"), [(True, 0), (False, 1)])
def test_only_a_figure_that_was_shown_counts_as_asked(opened, answers, piped, times):
    interview = opened({"answers": answers("operational", "on_condition"), "pf_interval": "6 weeks"})
    conversation = Conversation(after_decision(interview, interview.study.modes[0]), [].append, piped)
    while conversation.prompt:
        conversation.answer("")
    assert interview.model.settings.skipped.count("machines") == times
