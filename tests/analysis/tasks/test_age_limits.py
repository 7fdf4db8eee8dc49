"""Age limits, and the way on where there is none. Expected figures come from scipy."""

import pytest
from pytest import approx
from scipy import integrate, optimize, stats

from rcmexpert.analysis.tasks.outcomes import cost_by_interval, outcome_at
from rcmexpert.programme.plan import plan_of

WEARS = {"shape": 3, "scale": 10000}
LIFE = stats.weibull_min(3, scale=10000)
ROPE = {"life": {"failures": [31000, 52000, 44000]}, "tolerable_probability": "0.01%"}


def cost_rate(age, task_cost, failure_cost):
    return (task_cost * LIFE.sf(age) + failure_cost * LIFE.cdf(age)) / integrate.quad(LIFE.sf, 0, age)[0]


@pytest.mark.parametrize("consequence", ["safety", "environmental"])
@pytest.mark.parametrize(
    ("inputs", "finding"),
    [
        (
            {"life": {"shape": 0.7, "scale": "10 years"}, "tolerable_probability": "1%"},
            "renewal-does-not-help",
        ),
        ({"life": "10 years", "tolerable_probability": "1%"}, "renewal-does-not-help"),
        (ROPE, "no-safe-age"),
        (ROPE | {"tolerable_probability": "1%"}, "no-safe-age"),
        ({"life": {"shape": 1.2, "scale": 10000}, "tolerable_probability": 1e-5}, "no-safe-age"),
    ],
)
def test_a_limit_that_cannot_guard_against_harm_is_not_scheduled(mode, found, consequence, inputs, finding):
    result = mode(consequence, "discard", **inputs)
    assert (result.interval_hours, result.scheduled_hours) == (None, None)
    assert found(result)[finding].level == "error"
    assert "'Combination of tasks' or 'Redesign is compulsory'" in found(result)[finding].text
    assert result.better.answers == {"S3": False}
    own = mode(consequence, "discard", interval="1 year", **inputs)
    assert own.scheduled_hours == 8760
    assert "interval-unsupported" in found(own)
    assert "error" not in {each.level for each in own.findings}


def test_a_known_shape_lets_few_failures_support_a_limit(mode):
    result = mode("safety", "discard", **ROPE | {"life": ROPE["life"] | {"shape": 5}})
    scale = (2 * sum(age**5 for age in ROPE["life"]["failures"]) / stats.chi2.ppf(0.95, 6)) ** 0.2
    assert result.interval_hours == approx(stats.weibull_min(5, scale=scale).ppf(1e-4), rel=0.05)


def test_a_modes_share_counts_in_the_safe_life_bound(analysed, answers):
    """A fifth of the hazard reaches 1% where the whole hazard reaches 1 - 0.99^5."""
    life = {"failures": [410, 980, 620, 1340, 770, 1120, 850]}
    inputs = {"answers": answers("safety", "discard"), "tolerable_probability": 0.01, "share": "20%"}
    part = analysed(inputs, {}, item={"life": life}).modes[0]
    whole = analysed(
        {"answers": inputs["answers"], "life": life, "tolerable_probability": 1 - 0.99**5}
    ).modes[0]
    assert part.interval_hours == approx(whole.interval_hours)


@pytest.mark.parametrize("consequence", ["safety", "environmental"])
def test_harm_goes_by_risk_under_rules_that_name_no_basis(analysed, tmp_path, consequence):
    (tmp_path / "own.yaml").write_text(
        "tasks: {swap: {label: Swap, interval: age}}\n"
        f"rules: [{{id: class, set: {{consequence: {consequence}}}}}, {{id: always, decide: swap}}]\n"
    )
    inputs = {"life": WEARS, "task_cost": 1000, "failure_cost": 3000}
    bare, aimed = analysed(inputs, inputs | {"tolerable_probability": 0.5}, rules="own.yaml").modes
    assert (bare.can_harm, bare.decision.basis, bare.interval_hours) == (True, "risk", None)
    assert aimed.interval_hours == approx(LIFE.ppf(0.5))  # Cost would give 6,365 h.


def test_the_environment_counts_as_harm_in_the_diagram(mode):
    result = mode("environmental", "discard", life=WEARS, task_cost=1000, failure_cost=3000)
    assert (result.can_harm, result.jobs[0].missing) == (True, ("tolerable_probability",))


def test_devices_that_are_all_needed_share_the_tolerable_chance(mode):
    result = mode("safety", "discard", life=WEARS, tolerable_probability=0.01, devices=4, devices_needed=4)
    assert LIFE.sf(result.interval_hours) ** 4 == approx(0.99)


@pytest.mark.parametrize("failure_cost", [2000, 3000, 4000, 5000, 9000, 30000])
def test_cost_takes_the_cheaper_of_the_neighbouring_steps(mode, failure_cost):
    steps = [730 * months for months in (1, 2, 3, 4, 6, 9, 12, 18)]
    result = mode("operational", "discard", life=WEARS, task_cost=1000, failure_cost=failure_cost)
    assert result.scheduled_hours == approx(min(steps, key=lambda age: cost_rate(age, 1000, failure_cost)))


def test_no_step_goes_beyond_a_target(mode):
    costs = {"life": WEARS, "task_cost": 1000, "failure_cost": 3000}  # Cost takes 6,570 h for 6,365 h.
    assert (
        mode("operational", "discard", tolerable_probability=float(LIFE.cdf(6500)), **costs).scheduled_hours
        == 4380
    )
    assert (
        mode("safety", "discard", tolerable_probability=float(LIFE.cdf(6500)), **costs).scheduled_hours
        == 4380
    )
    tight = mode("operational", "discard", tolerable_probability=0.01, **costs)
    assert tight.interval_hours == approx(LIFE.ppf(0.01))


def test_minimal_repair_is_costed_by_its_own_model(mode):
    inputs = {"life": {"shape": 2, "scale": 1000}, "task_cost": 9000, "failure_cost": 1000}
    result = mode("operational", "restoration", interval_method="minimal_repair", **inputs)
    (cost,) = plan_of([result]).costs.values()
    assert cost.with_task == approx(3 * (9000 + 1000 * 2.92**2))
    assert (cost.saving, result.findings) == (None, ())


def test_devices_count_in_the_cost_of_an_age_limit(mode):
    result = mode("operational", "discard", life=WEARS, task_cost=1000, failure_cost=1000, devices=5)
    assert result.costs.with_task == approx(cost_rate(result.scheduled_hours, 1000, 5000))
    assert result.costs.on_failure == approx(5000 / LIFE.mean())


SPLIT = {
    "cost": ("operational", "discard", {}),
    "risk": ("safety", "discard", {"tolerable_probability": 0.01}),
    "availability": ("hidden", "restoration", {"availability": 0.99}),
    "checks": ("operational", "on_condition", {"pf_interval": 800, "planned_repair_cost": 900}),
    "tests": ("hidden", "failure_finding", {"availability": 0.99, "demand_interval": 9000, "repair": 5}),
}


@pytest.mark.parametrize("kind", SPLIT)
@pytest.mark.parametrize("shares", [(1, 1, 1, 1), (1, 9)])
def test_splitting_a_mode_changes_no_total(analysed, answers, kind, shares):
    consequence, task, inputs = SPLIT[kind]
    inputs = inputs | {"answers": answers(consequence, task), "part": "kit", "task_duration": 3}
    inputs |= {"task_cost": 1000, "failure_cost": 5000}

    def totals(*shares):
        analysis = analysed(
            *(inputs | {"share": each} for each in shares), item={"life": WEARS}, parts={"kit": {}}
        )
        plan, (interval,) = plan_of(analysis.modes), {each.scheduled_hours for each in analysis.modes}
        failures = sum(each.costs.decided.failures for each in analysis.modes)
        return interval, plan.total.with_task, plan.total.on_failure, plan.load.hours_a_year, failures

    assert totals(*shares) == approx(totals(1))


def test_a_task_can_be_costed_at_any_interval(analysed, answers):
    item = {
        "life": WEARS,
        "task_cost": 100,
        "failure_cost": 900,
        "devices": 3,
        "answers": answers("operational", "discard"),
    }
    case = analysed({"share": 1}, {"share": 3}, item=item).modes[0].jobs[0].case
    for age in (10, 4000, 50000):
        assert (cost_by_interval(case)(age), outcome_at(case, age).cost) == approx(
            [cost_rate(age, 100, 2700) / 4] * 2
        )
        assert outcome_at(case, age).failures == approx(cost_rate(age, 0, 3) / 4)


def test_modes_with_one_task_may_differ_in_the_cost_of_a_failure(analysed, answers):
    item = {"life": WEARS, "task_cost": 1000, "answers": answers("operational", "discard")}
    modes = analysed({"failure_cost": 500, "share": 3}, {"failure_cost": 18500, "share": 1}, item=item).modes
    best = optimize.minimize_scalar(cost_rate, args=(1000, 5000), bounds=(100, 20000)).x
    assert [each.interval_hours for each in modes] == approx([best, best], rel=1e-4)
    assert sum(each.costs.with_task for each in modes) == approx(cost_rate(4380, 1000, 5000))
    assert [each.findings for each in modes] == [(), ()]


def test_the_cost_of_failures_does_not_depend_on_the_decision(analysed, answers):
    item = {"life": WEARS, "task_cost": 100, "failure_cost": 5000}
    modes = analysed(
        *({"answers": answers("operational", task)} for task in ("discard", "none")), item=item
    ).modes
    assert [each.costs.on_failure for each in modes] == approx([2500 / LIFE.mean()] * 2)


def test_a_task_that_does_not_pay_names_the_better_decision(mode, found):
    inputs = {"pf_interval": 336, "life": "1 year", "failure_cost": 1000, "planned_repair_cost": 200}
    result = mode("operational", "on_condition", task_cost=50, **inputs)
    assert result.better.answers == {"O1": False, "O2": False, "O3": False}
    assert result.better.saving_a_year == approx(50 * 8760 / 168 + 200 - 1000)
    assert "'No scheduled maintenance' is the better decision" in found(result)["not-worth-doing"].text
    assert mode("operational", "on_condition", task_cost=5, **inputs).better is None
    assert mode("safety", "on_condition", task_cost=50, **inputs).better is None


def test_another_task_is_offered_if_the_study_has_its_inputs(mode):
    inputs = {"pf_interval": 336, "life": WEARS, "failure_cost": 5000, "planned_repair_cost": 200}
    result = mode(
        "operational", "on_condition", task_cost=500, per_task={"discard": {"task_cost": 1000}}, **inputs
    )
    assert (result.better.task.id, result.better.answers) == (
        "discard",
        {"O1": False, "O2": False, "O3": True},
    )
    assert result.better.saving_a_year == approx(
        8760 * (result.costs.with_task - cost_rate(4380, 1000, 5000))
    )


def test_with_no_optimum_the_better_decision_is_to_run_to_failure(mode, found):
    result = mode("non_operational", "discard", life="2 years", task_cost=100, failure_cost=800)
    assert "it costs 400 a year. To take it, answer no to N3." in found(result)["no-optimum"].text
    assert mode("non_operational", "discard", life=WEARS, task_cost=0, failure_cost=800).better is None


@pytest.mark.parametrize(("criterion", "warned"), [("warning-sign", True), ("risk-tolerable", False)])
def test_a_combination_warns_of_a_task_that_is_not_feasible(analysed, answers, found, criterion, warned):
    recorded = answers("safety", "combination") | {"S1": {"answer": "no", "criteria": {criterion: "no"}}}
    per_task = {"on_condition": {"interval": 100}, "discard": {"interval": 1000}}
    (result,) = analysed({"answers": recorded, "per_task": per_task}).modes
    assert ("member-not-feasible" in found(result)) == warned


def test_a_combination_counts_each_task_and_its_failures_once(mode):
    check = {
        "pf_interval": 200,
        "interval": 100,
        "detection": 0.5,
        "task_cost": 10,
        "planned_repair_cost": 800,
    }
    per_task = {"on_condition": check, "discard": {"interval": 5000, "task_cost": 1000}}
    result = mode("safety", "combination", life=WEARS, failure_cost=6000, per_task=per_task)
    assert result.costs.with_task == approx(10 / 100 + cost_rate(5000, 1000, 0.25 * 6000 + 0.75 * 800))
    assert result.costs.decided.failures == approx(0.25 * cost_rate(5000, 0, 1))


def test_each_added_task_has_its_own_interval_cost_trade_and_parts(cli, write_study, answers, tmp_path):
    (tmp_path / "own.yaml").write_text(
        "extends: moubray\ntasks: {grease: {label: Lubrication, interval: given}}\n"
        "rules: [{id: grease, when: {H: yes}, add: grease}]\n"
    )
    grease = {"interval": "1 month", "task_duration": "30 min", "done_by": "Oiler", "part": {"tube": 2}}
    bearing = {"answers": answers("operational", "discard"), "life": WEARS, "part": "bearing"}
    bearing |= {"task": "Renew it", "done_by": "Fitter", "task_cost": 1000, "failure_cost": 5000}
    parts = {"tube": {"price": 5}, "bearing": {}}
    study = write_study(
        bearing | {"per_task": {"grease": grease}},
        rules="own.yaml",
        parts=parts,
        settings={"labour_rate": 60},
    )
    tasks = cli("worksheet", study, "--json").json["modes"][0]["tasks"]
    assert [
        (each["task_text"], each["scheduled_hours"], each["done_by"], each["parts"]) for each in tasks
    ] == [
        ("Lubrication", 730, "Oiler", {"tube": 2}),
        ("Renew it", 4380, "Fitter", {"bearing": 1}),
    ]
    assert [each["cost_per_year"] for each in tasks] == approx([12 * 40, 8760 * cost_rate(4380, 1000, 0)])
    total = cli("plan", study, "--json").json["totals"]["with_task"]
    assert total == approx(12 * 40 + 8760 * cost_rate(4380, 1000, 5000))
    assert "all the tasks together" in cli("explain", study, "1A1").out


def test_no_step_goes_beyond_the_stricter_of_two_targets(mode):
    """The next step, 9 months, would be cheaper and would meet the availability, but not the risk."""
    costs = {"life": {"shape": 3, "scale": 10_000}, "task_cost": 1000, "failure_cost": 1000}
    result = mode("hidden", "discard", tolerable_probability=0.2, availability=0.8, **costs)
    assert result.interval_hours == approx(stats.weibull_min(3, scale=10_000).ppf(0.2))
    assert result.scheduled_hours == 4380


def test_a_limit_of_hours_is_practical_for_a_part_that_lasts_days(mode):
    """Such as a cutting tool. The same few hours of a life of years are refused."""
    assert (
        mode("safety", "discard", life={"shape": 4, "scale": 60}, tolerable_probability=0.01).scheduled_hours
        == 18
    )
    assert not mode(
        "safety", "discard", life={"shape": 1.2, "scale": 6e4}, tolerable_probability=5e-5
    ).scheduled_hours


@pytest.mark.parametrize("life", [{"shape": 3, "scale": 900, "location": 500}, {"mu": 8, "sigma": 0.3}])
def test_minimal_repair_needs_a_two_parameter_weibull_life(mode, found, life):
    costs = {"task_cost": 100, "failure_cost": 900}
    result = mode("operational", "restoration", interval_method="minimal_repair", life=life, **costs)
    assert result.scheduled_hours is None
    assert "two-parameter Weibull" in found(result)["no-optimum"].text


def test_the_way_on_looks_past_the_answers_that_were_no(analysed, found):
    """These rules go on to ask about a test, so the yes that led to the discard is not the last answer."""
    recorded = {"H": "no", "H1": "no", "H2": "no", "H3": "yes", "H4": "no"}
    valve = {"answers": recorded, "life": 9000, "repair": 500, "availability": 0.99}
    (result,) = analysed(valve, rules="options").modes
    assert "no-safe-age" in found(result)
    assert result.better.answers == {"H3": False}
