"""Nothing that guards against harm rests on a prior that nobody stated, or on the tail of a guess."""

import pytest
from pytest import approx
from scipy import stats

GUESS = {"b10": 8000, "b50": 12000}
LIVES = {"failures": [9100, 15200, 12000, 11000, 13000, 10400]}
COSTS = {"task_cost": 100, "failure_cost": 1000}
SEAL = {"seal": {"price": 300, "lead_time": "6 months"}}


def ids(result):
    return {finding.id for finding in result.findings}


@pytest.fixture
def mode(analysed, answers):
    def worked(consequence, task, method="bayes", **inputs):
        inputs["answers"] = answers(consequence, task)
        return analysed(inputs, settings={"fit_method": method}).modes[0]

    return worked


@pytest.mark.parametrize(
    ("consequence", "task", "inputs"),
    [
        ("safety", "discard", {"tolerable_probability": "1%"}),
        ("environmental", "restoration", {"tolerable_probability": "40%", **COSTS}),
        ("safety", "on_condition", {"pf_interval": "mttf"}),
        ("hidden", "failure_finding", {"availability": "99%"}),
        ("hidden", "failure_finding", {"availability": "99%", "multiple_failure": "safety"}),
        ("hidden", "discard", {"availability": "99%"}),
    ],
)
def test_the_default_prior_changes_no_interval_against_harm(mode, consequence, task, inputs):
    plain, bayes = (mode(consequence, task, method, life=LIVES, **inputs) for method in ("mle", "bayes"))
    assert plain.interval_hours
    assert (bayes.interval_hours, bayes.costs) == (plain.interval_hours, plain.costs)
    named = mode(consequence, task, "mle", life=LIVES | {"method": "bayes"}, **inputs)
    assert named.interval_hours == plain.interval_hours


def test_the_default_prior_counts_where_only_money_is_at_stake(mode):
    plain, bayes = (mode("operational", "discard", each, life=LIVES, **COSTS) for each in ("mle", "bayes"))
    assert bayes.interval_hours < 0.95 * plain.interval_hours


def test_one_failure_sets_an_interval_for_cost_but_none_against_harm(mode):
    life = {"failures": [5000]}
    assert mode("operational", "discard", life=life, **COSTS).interval_hours
    assert mode("safety", "discard", life=life, tolerable_probability="10%").interval_hours is None
    assert mode("hidden", "failure_finding", life=life, availability="99%").interval_hours is None


@pytest.mark.parametrize("other", ["operational", "safety", "undecided", "an item without modes"])
def test_stock_uses_the_default_prior_only_if_every_use_is_known_to_be_harmless(analysed, answers, other):
    use = {"part": "seal", "life": {"failures": [300, 2100, 9000]}}
    modes, items = [use | {"answers": answers("operational", "no_maintenance")}], {}
    if other == "an item without modes":
        items = {"spare": use}
    else:
        modes.append(use if other == "undecided" else use | {"answers": answers(other, "no_maintenance")})

    def mean_lives(method):
        part = analysed(*modes, items=items, parts=SEAL, settings={"fit_method": method}).parts[0]
        return [source.life.mean for source in part.usage.sources]

    assert len(mean_lives("mle")) == 2
    assert (mean_lives("bayes") == mean_lives("mle")) == (other != "operational")


def test_a_part_says_why_one_failure_sets_no_stock_against_harm(analysed):
    (part,) = analysed({"part": "seal", "life": {"failures": [900], "method": "bayes"}}, parts=SEAL).parts
    assert (part.hold, "no-fit" in ids(part)) == (None, True)


@pytest.mark.parametrize(("share", "age"), [("10%", 8000), ("50%", 12000)])
def test_an_estimate_sets_a_limit_from_its_lowest_age_upwards(mode, share, age):
    assert mode("safety", "discard", life=GUESS, tolerable_probability=share).interval_hours == approx(age)


@pytest.mark.parametrize(
    ("life", "share"),
    [
        (GUESS, "9.9%"),
        (GUESS, "0.01%"),
        ({"b50": 12000, "b90": 15000}, "10%"),
        ({"b10": 8000, "shape": 5}, "1%"),
        ({"mean": 12000, "shape": 5}, "10%"),
        ({"suspensions": [9100], "prior": GUESS | {"weight": 100}}, "1%"),
        ({"failures": [9100, 12000], "prior": GUESS | {"weight": 100}}, "1%"),
        ({"failures": [9100, 12000], "prior": {"shape": 5, "weight": 100}}, "1%"),
    ],
)
def test_an_estimate_sets_no_limit_below_its_lowest_age(mode, life, share):
    result = mode("safety", "discard", life=life, tolerable_probability=share)
    (refusal,) = (each for each in result.findings if each.id == "no-safe-age")
    assert (result.interval_hours, refusal.level) == (None, "error")
    assert refusal.text.startswith("An estimate cannot set an age limit against harm")


def test_the_tail_of_an_estimate_may_serve_where_only_money_is_at_stake(mode):
    life = {"b10": 8000, "shape": 5}
    result = mode("operational", "discard", life=life, tolerable_probability="1%", **COSTS)
    model = stats.weibull_min(5)
    assert result.interval_hours == approx(8000 * model.ppf(0.01) / model.ppf(0.1))


@pytest.mark.parametrize(("availability", "is_set"), [("99.99%", False), ("95%", True)])
def test_the_same_holds_for_the_age_limit_of_a_protective_device(mode, availability, is_set):
    result = mode("hidden", "discard", life=GUESS, availability=availability)
    assert (result.interval_hours is not None, "no-safe-age" in ids(result)) == (is_set, not is_set)
    assert not is_set or result.interval_hours > GUESS["b10"]


@pytest.mark.parametrize(
    ("consequence", "target"),
    [("safety", {"tolerable_probability": "1%"}), ("hidden", {"availability": "99.9%"})],
)
def test_below_a_priors_lowest_age_only_the_data_count(mode, consequence, target):
    alone = mode(consequence, "discard", life=LIVES, **target)
    helped = mode(consequence, "discard", life=LIVES | {"prior": GUESS | {"weight": 50}}, **target)
    assert helped.interval_hours == approx(alone.interval_hours)


def test_a_stated_prior_counts_from_its_lowest_age_upwards(mode):
    lives = {"failures": [9100, 15200, 12000]}
    alone, helped = (
        mode("safety", "discard", life=life, tolerable_probability="10%")
        for life in (lives, lives | {"prior": GUESS | {"weight": 20}})
    )
    assert 2 * alone.interval_hours < helped.interval_hours < GUESS["b10"]


@pytest.mark.parametrize("weight", [3, 50])
def test_a_prior_that_the_data_contradict_is_named_and_not_used_against_harm(mode, weight):
    hopeful = LIVES | {"prior": {"b10": 60000, "b50": 90000, "weight": weight}}
    alone, result = (
        mode("hidden", "failure_finding", life=life, availability="99%") for life in (LIVES, hopeful)
    )
    assert result.interval_hours == alone.interval_hours
    assert "prior-conflict" in ids(result) - ids(alone)


def test_no_failures_and_a_known_shape_give_the_success_run_limit(mode):
    """With 95% confidence, 25 units that all reach 18,000 h show a reliability of 0.05^(1/25) there."""
    life = {"suspensions": {18000: 25}, "shape": 2.5}
    result = mode("safety", "discard", life=life, tolerable_probability="1%")
    model = stats.weibull_min(2.5)
    assert result.interval_hours == approx(18000 * model.ppf(0.01) / model.isf(0.05 ** (1 / 25)))
    assert "no-failures" in ids(result)
