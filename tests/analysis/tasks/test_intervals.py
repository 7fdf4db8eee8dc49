"""Intervals from a study's inputs. Published values are credited where they stand."""

import math

import pytest
from pytest import approx
from scipy import integrate, optimize, stats

from rcmexpert.logic.load import load_rules

WEARS = {"distribution": "weibull", "shape": 2.5, "scale": 1000}
YEAR = 8760


@pytest.fixture
def mode(analysed, answers):
    def worked(consequence, task, settings=None, parts=None, **inputs):
        mode = {"answers": answers(consequence, task), **inputs}
        return analysed(mode, settings=settings or {}, parts=parts or {}).modes[0]

    return worked


def ids(result):
    return {finding.id for finding in result.findings}


def text_of(result, id):
    return next(finding.text for finding in result.findings if finding.id == id)


@pytest.mark.parametrize(
    ("inputs", "hours"),
    [
        ({"pf_interval": "6 weeks"}, 504),
        ({"pf_interval": 1000, "response_time": 700}, 300),
        ({"pf_interval": 1000, "response_time": 100, "detection": 0.7, "tolerable_miss": "1%"}, 900 / 4),
        ({"pf_interval": 1000, "detection": 0.9, "tolerable_miss": 0.001}, 1000 / 3),
    ],
)
def test_on_condition(mode, inputs, hours):
    assert mode("operational", "on_condition", **inputs).interval_hours == approx(hours)


def test_mean_life_stands_for_pf_only_when_asked(mode):
    asked = mode("operational", "on_condition", pf_interval="mttf", life={"mean": 817.4})
    assert asked.interval_hours == approx(408.7)  # Basanta, Alhilman and Musnansyah
    assert "pf-from-mttf" in ids(asked)
    unasked = mode("operational", "on_condition", life={"mean": 817.4})
    assert unasked.interval_hours is None
    assert "the P-F interval" in text_of(unasked, "missing-input")


@pytest.mark.parametrize(
    "inputs", [{"response_time": 100}, {"interval": 100}, {"interval": 60, "response_time": 50}]
)
def test_no_time_to_act_is_an_error(mode, inputs):
    result = mode("safety", "on_condition", pf_interval=100, **inputs)
    assert ("net-pf-too-short", "error") in [finding[:2] for finding in result.findings]


def test_least_downtime_is_for_cost_only_and_capped_by_pf(mode):
    inputs = {"interval_method": "least_downtime", "life": {"mean": 365}, "repair": 9, "task_duration": 2}
    assert mode("operational", "on_condition", **inputs).interval_hours == approx(730 / 3)
    assert mode("operational", "on_condition", pf_interval=100, **inputs).interval_hours == 50
    for_safety = mode("safety", "on_condition", pf_interval=2000, **inputs)
    assert for_safety.interval_hours == 1000
    assert "method-not-allowed" in ids(for_safety)


@pytest.mark.parametrize(
    ("inputs", "hours"),
    [
        ({"life": WEARS, "task_cost": 1, "failure_cost": 5}, 493.047),  # ReliaWiki
        (
            {"life": {"shape": 6, "scale": 10000}, "task_cost": 30, "failure_cost": 5000},
            3263.16,
        ),  # HotWire 156
        (
            {"life": WEARS, "task_cost": 1, "failure_cost": 5, "interval_method": "minimal_repair"},
            1000 * (1 / 7.5) ** 0.4,
        ),
    ],
)
def test_age_limit_of_least_cost(mode, inputs, hours):
    assert mode("operational", "discard", **inputs).interval_hours == approx(hours, rel=2e-6)


def test_under_minimal_repair_a_renewal_may_cost_more_than_one_repair(mode):
    inputs = {"life": WEARS, "task_cost": 9, "failure_cost": 5, "interval_method": "minimal_repair"}
    best = optimize.minimize_scalar(lambda age: (9 + 5 * (age / 1000) ** 2.5) / age, bounds=(1, 9000))
    assert mode("operational", "discard", **inputs).interval_hours == approx(best.x, rel=1e-5)


@pytest.mark.parametrize(
    ("consequence", "task", "task_cost", "failure_cost"),
    [
        ("operational", "discard", 0.5 * (60 + 100) + 2 * 180, 2 * 180 + 40 * (60 + 100)),
        ("operational", "restoration", 0.5 * (60 + 100), 2 * 180 + 40 * (60 + 100)),
        ("non_operational", "restoration", 0.5 * (60 + 100), 2 * 180 + 40 * 60),
    ],
)
def test_costs_are_made_up_from_their_parts(mode, consequence, task, task_cost, failure_cost):
    life = stats.weibull_min(2.5, scale=1000)

    def rate(age):
        return (task_cost * life.sf(age) + failure_cost * life.cdf(age)) / integrate.quad(life.sf, 0, age)[0]

    result = mode(
        consequence,
        task,
        settings={"labour_rate": 60, "downtime_cost": 100},
        parts={"seal": {"price": 180}},
        part={"seal": 2},
        life=WEARS,
        repair={"mean": "40 h"},
        task_duration="30 min",
    )
    assert result.interval_hours == approx(optimize.minimize_scalar(rate, bounds=(1, 2000)).x, rel=1e-5)
    assert result.jobs[0].costs.with_task == approx(rate(result.scheduled_hours))
    assert result.jobs[0].costs.on_failure == approx(failure_cost / life.mean())


@pytest.mark.parametrize(
    ("life", "task_cost"), [({"mean": 1000}, 1), (WEARS | {"shape": 0.8}, 1), (WEARS, 5)]
)
def test_no_optimum(mode, life, task_cost):
    result = mode("operational", "discard", life=life, task_cost=task_cost, failure_cost=5)
    assert result.interval_hours is None
    assert "no-optimum" in ids(result)


def test_a_saving_under_one_percent_is_not_worth_doing(mode):
    assert "not-worth-doing" in ids(mode("operational", "discard", life=WEARS, task_cost=3.5, failure_cost=5))
    assert "not-worth-doing" not in ids(
        mode("operational", "discard", life=WEARS, task_cost=1, failure_cost=5)
    )


def test_checks_that_cost_more_than_the_failures_are_not_worth_doing(mode):
    inputs = {"pf_interval": 336, "life": {"mean": YEAR}, "failure_cost": 1000, "planned_repair_cost": 200}
    assert "not-worth-doing" in ids(mode("operational", "on_condition", task_cost=16, **inputs))
    assert "not-worth-doing" not in ids(mode("operational", "on_condition", task_cost=15, **inputs))
    assert "not-worth-doing" not in ids(mode("safety", "on_condition", task_cost=500, **inputs))


def test_risk_has_no_default_and_cost_never_lengthens_it(mode):
    costs = {"life": WEARS, "task_cost": 1, "failure_cost": 1.5}
    assert "the tolerable chance of failure" in text_of(mode("safety", "discard", **costs), "missing-input")
    result = mode(
        "environmental", "discard", tolerable_probability="1%", interval_method="minimal_repair", **costs
    )
    assert result.interval_hours == approx(stats.weibull_min(2.5, scale=1000).ppf(0.01))


def test_risk_from_data_is_a_lower_bound(mode):
    times = [410, 980, 620, 1340, 770, 1120, 850]
    shape, _, scale = stats.weibull_min.fit(times, floc=0)
    result = mode("safety", "discard", life={"failures": times}, tolerable_probability=0.01)
    assert 0 < result.interval_hours < 0.5 * stats.weibull_min(shape, scale=scale).ppf(0.01)


def test_a_life_that_starts_below_zero_allows_no_safe_age(mode):
    life = {"distribution": "normal", "mean": 14910.1, "sd": 16938.5}
    result = mode("safety", "discard", life=life, tolerable_probability=0.01)
    assert result.interval_hours is None
    assert {"no-safe-age", "negative-lives"} <= ids(result)


def test_age_limit_for_availability(mode):
    age = mode("hidden", "restoration", life=WEARS, availability="99%").interval_hours
    assert integrate.quad(stats.weibull_min(2.5, scale=1000).sf, 0, age)[0] / age == approx(0.99)


@pytest.mark.parametrize(
    ("inputs", "years", "findings"),
    [
        ({"life": "8 years", "availability": 0.99}, 0.16, set()),  # Moubray
        ({"life": "8 years", "demand_interval": "10 years", "tolerable_interval": "1000 years"}, 0.16, set()),
        ({"life": "8 years", "availability": 0.95}, 0.8, set()),
        ({"life": "8 years", "availability": 0.9}, 1.6, {"high-unavailability"}),
        ({"life": "8 years", "availability": 0.99, "devices": 2}, 8 * math.sqrt(0.03), {"common-cause"}),
        ({"life": "8 years", "availability": 0.99, "devices": 3, "devices_needed": 2}, 0.8, {"common-cause"}),
    ],
)
def test_failure_finding(mode, inputs, years, findings):
    result = mode("hidden", "failure_finding", **inputs)
    assert result.interval_hours == approx(years * YEAR)
    assert ids(result) == findings


def test_failure_finding_goes_by_cost_only_when_the_multiple_failure_is_economic(mode):
    inputs = {
        "life": "10 years",
        "demand_interval": "1 year",
        "task_cost": 1000,
        "multiple_failure_cost": 100000,
    }
    economic = mode("hidden", "failure_finding", multiple_failure="economic", **inputs)
    assert economic.interval_hours == approx(math.sqrt(0.2) * YEAR)
    assert mode("hidden", "failure_finding", **inputs).interval_hours is None
    # A test every 0.447 years leaves the device out of action 2.2% of the time.
    for availability, years in ((0.99, 0.2), (0.97, math.sqrt(0.2))):
        aimed = mode(
            "hidden", "failure_finding", multiple_failure="economic", availability=availability, **inputs
        )
        assert aimed.interval_hours == approx(years * YEAR)


def test_the_analysts_interval_wins_and_is_checked(mode):
    longer = mode("operational", "on_condition", pf_interval="6 weeks", interval="1 month")
    assert (longer.interval_hours, longer.jobs[0].computed_hours) == (730, 504)
    assert "interval-too-long" in ids(longer)
    assert ids(mode("operational", "on_condition", pf_interval="6 weeks", interval="3 weeks")) == set()
    assert ids(mode("operational", "on_condition", interval="3 weeks")) == {"interval-unchecked"}


@pytest.mark.parametrize(("stated", "hours", "label"), [("4 weeks", 672, "4 weeks"), (500, 500, "500 h")])
def test_the_analysts_interval_is_scheduled_as_stated(mode, stated, hours, label):
    scheduled = mode("operational", "on_condition", interval=stated).jobs[0].scheduled
    assert (scheduled.hours, scheduled.label) == (hours, label)


def test_schedule_follows_the_operating_year_and_the_studys_steps(mode):
    half_year = mode("operational", "on_condition", settings={"hours_per_year": 4380}, pf_interval="5 weeks")
    assert (half_year.interval_hours, half_year.scheduled_hours) == approx((210, 168))
    assert (
        mode("operational", "on_condition", settings={"steps": [250, 500]}, pf_interval=900).scheduled_hours
        == 250
    )


def test_a_combination_gives_each_task_its_own_inputs(mode):
    per_task = {"on_condition": {"pf_interval": 96}, "discard": {"tolerable_probability": 0.1}}
    result = mode("safety", "combination", life=WEARS, per_task=per_task)
    assert [job.interval_hours for job in result.jobs] == approx(
        [48, stats.weibull_min(2.5, scale=1000).ppf(0.1)]
    )
    assert result.interval_hours == 48


def test_a_modes_per_task_adds_to_its_items(analysed, answers):
    own = {"answers": answers("operational", "discard"), "per_task": {"discard": {"done_by": "Fitter"}}}
    item = {"life": WEARS, "failure_cost": 5, "per_task": {"discard": {"task_cost": 1, "done_by": "Anyone"}}}
    result = analysed(own, item=item).modes[0]
    assert (result.interval_hours, result.done_by) == (approx(493.047, rel=2e-6), "Fitter")


def test_modes_share_their_items_failure_rate(analysed, answers):
    inputs = {"answers": answers("safety", "discard"), "tolerable_probability": 0.01}
    first, second = analysed(inputs | {"share": "20%"}, inputs, item={"life": WEARS}).modes
    survival = stats.weibull_min(2.5, scale=1000).sf
    assert (survival(first.interval_hours) ** 0.2, survival(second.interval_hours) ** 0.8) == approx(
        (0.99, 0.99)
    )


def test_a_missing_cost_is_named_in_words(mode):
    result = mode("operational", "discard", life=WEARS, task_cost=5, settings={"labour_rate": 60})
    assert "without the cost of a failure." in text_of(result, "missing-input")


def test_there_is_no_age_limit_if_no_unit_reaches_it(mode):
    result = mode("operational", "discard", life=WEARS | {"shape": 1.05}, task_cost=100, failure_cost=150)
    assert (result.interval_hours, ids(result)) == (None, {"not-worth-doing"})


def test_a_planning_step_that_removes_the_saving_is_named(mode):
    life = {"distribution": "normal", "mean": 130, "sd": 5}  # Renewal at 72 h costs 1.39 an hour, not 1.15.
    result = mode("operational", "discard", life=life, task_cost=100, failure_cost=150)
    assert ids(result) == {"not-worth-doing", "step-too-coarse"}


def test_a_high_tolerable_risk_gets_a_warning(mode):
    assert ids(mode("safety", "discard", life=WEARS, tolerable_probability="95%")) == {"high-tolerable-risk"}
    assert ids(mode("safety", "discard", life=WEARS, tolerable_probability="10%")) == set()


def test_a_rule_that_weighs_harm_by_cost_is_capped_or_gives_no_limit(analysed, answers, tmp_path):
    rule = "{id: safety, when: {S: yes}, set: {consequence: safety, basis: cost}}"
    (tmp_path / "own.yaml").write_text(f"extends: moubray\nrules: [{rule}]\n")
    inputs = {"answers": answers("safety", "discard"), "life": WEARS, "task_cost": 1, "failure_cost": 5}
    bare, capped = analysed(inputs, inputs | {"tolerable_probability": 0.001}, rules="own.yaml").modes
    assert (bare.interval_hours, bare.jobs[0].missing) == (None, ("tolerable_probability",))
    assert capped.interval_hours == approx(stats.weibull_min(2.5, scale=1000).ppf(0.001))


def test_shares_that_do_not_count_as_written_are_reported(analysed):
    def told(*shares):
        modes = analysed(*({"share": share} for share in shares), item={"life": WEARS}).modes
        return any("share-changed" in ids(mode) for mode in modes)

    assert [told("20%", "30%"), told(0.33, 0.33, 0.33), told(1, 3)] == [True, False, False]


@pytest.mark.parametrize(
    ("check", "discard", "task"),
    [
        ({}, {"task_cost": 100}, "discard"),
        ({}, {"task_cost": 1000, "interval": 730}, "on_condition"),  # The safe age is 159 h.
        ({"response_time": 200}, {"task_cost": 1000}, "discard"),
    ],
)
def test_options_lets_only_sound_tasks_compete_against_harm(analysed, check, discard, task):
    mode = {
        "answers": {"H": "yes", "S": "yes", "S1": "yes", "S2": "no", "S3": "yes"},
        "life": WEARS,
        "tolerable_probability": "1%",
        "failure_cost": 5000,
        "planned_repair_cost": 1000,
        "per_task": {"on_condition": {"pf_interval": 100, "task_cost": 150} | check, "discard": discard},
    }
    stated = mode | {"interval": 10}
    assert [each.task for each in analysed(mode, stated, rules="options").modes] == [task, task]


def test_options_takes_the_cheapest_feasible_task(analysed):
    def task(check_cost):
        per_task = {"on_condition": {"task_cost": check_cost}, "discard": {"task_cost": 100}}
        mode = {"life": WEARS, "failure_cost": 1000, "planned_repair_cost": 100, "pf_interval": 336}
        answers = {"H": "yes", "S": "no", "E": "no", "O": "yes"}
        columns = {"1": "yes", "2": "no", "3": "yes"}
        answers |= {
            id: columns[q.column] for id, q in load_rules("options").questions.items() if q.column in columns
        }
        return analysed(mode | {"answers": answers, "per_task": per_task}, rules="options").modes[0].task

    # An hour costs about 0.45 under discard, and check_cost / 168 + 0.11 under weekly checks.
    assert (task(10), task(100)) == ("on_condition", "discard")
