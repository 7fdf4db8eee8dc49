import pytest

from rcmexpert.interview.details import missing_details


def missing(interview):
    result = interview.result(interview.study.modes[0])
    return {prompt.keys[-1]: prompt for prompt in missing_details(interview, result)}


def test_an_undecided_mode_needs_no_details(opened):
    assert missing(opened({})) == {}


def test_the_details_of_a_task_can_be_given_in_any_order(opened, answers):
    interview = opened({"answers": answers("operational", "on_condition")})
    for_plan = ["task_duration", "failure_cost", "life", "task_cost"]
    assert list(missing(interview)) == ["pf_interval", "task", "done_by", *for_plan, "interval"]
    for name, text in [("done_by", "Fitter"), ("pf_interval", "quarterly")]:
        prompt = missing(interview)[name]
        interview.fill(prompt, prompt.read(text))
    assert list(missing(interview)) == ["task", *for_plan]
    assert interview.study.modes[0].spec.pf_interval == 8760 / 4


def test_a_prompt_refuses_what_the_study_could_not_hold(opened, answers):
    prompt = missing(opened({"answers": answers("operational", "on_condition")}))["pf_interval"]
    with pytest.raises(ValueError, match="did you mean 'weeks'"):
        prompt.read("6 weaks")
