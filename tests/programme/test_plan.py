"""Work packages and a year's cost. Expected figures are worked by hand, or by scipy's quadrature."""

import math

import pytest
from scipy.integrate import quad

from rcmexpert.analysis.curves import cost_curve, has_cost_curve
from rcmexpert.analysis.spares.curve import stock_curve
from rcmexpert.programme.plan import plan_of


@pytest.fixture
def check(answers):
    return lambda consequence="operational", **more: {"answers": answers(consequence, "on_condition")} | more


@pytest.fixture
def costed(check):
    """Checked monthly for 50; a failure a year costs 9,000, or 1,000 when it is foreseen."""
    costs = {"task_cost": 50, "failure_cost": 9000, "planned_repair_cost": 1000}
    return lambda *consequence: check(*consequence, pf_interval="2 months", life={"mean": "1 year"}, **costs)


@pytest.fixture
def discard(answers):
    life = {"distribution": "weibull", "shape": 3, "scale": 10000}
    return {
        "answers": answers("operational", "discard"),
        "life": life,
        "task_cost": 100,
        "failure_cost": 2000,
    }


def test_packages_go_by_interval_and_then_by_trade_however_it_is_spelt(analysed, check):
    modes = [
        check(pf_interval="10 weeks", done_by="Fitter"),
        check(pf_interval="16 days"),
        check(interval="1 week", done_by="Operator"),
        check(interval="1 month", done_by=" FITTER"),
        check(interval="1 week", done_by="fitter"),
    ]
    packages = plan_of(analysed(*modes).modes).packages
    assert [(p.scheduled.label, p.trade, [w.mode.mode.id for w in p.work]) for p in packages] == [
        ("weekly", "Fitter", ["1A5"]),
        ("weekly", "Operator", ["1A3"]),
        ("weekly", None, ["1A2"]),
        ("monthly", "Fitter", ["1A1", "1A4"]),
    ]


@pytest.mark.parametrize("year", [8760, 4000])
def test_hours_cover_every_unit_and_machine_and_say_what_they_leave_out(analysed, check, year):
    modes = (
        check(interval="1 month", task_duration="30 min"),
        check(interval="1 month"),
        check(interval="1 year"),
    )
    plan = plan_of(
        analysed(*modes, item={"quantity": 3}, settings={"machines": 2, "hours_per_year": year}).modes
    )
    assert plan.load.hours_a_year == pytest.approx(12 * 0.5 * 3 * 2)
    assert (plan.load.tasks, plan.load.without_duration) == (3, 2)
    assert plan.packages[1].load.hours_a_year is None
    assert plan.packages[1].work[0].calendar_days == pytest.approx(365)


def test_a_combination_goes_to_several_packages_and_its_failures_are_counted_once(analysed, answers, costed):
    per_task = {
        "on_condition": {"done_by": "Operator"},
        "discard": {"interval": "2 years", "done_by": "Fitter"},
    }
    plan = plan_of(
        analysed(costed() | {"answers": answers("safety", "combination"), "per_task": per_task}).modes
    )
    assert [(p.scheduled.label, p.trade) for p in plan.packages] == [
        ("monthly", "Operator"),
        ("2 years", "Fitter"),
    ]
    # A unit that fails at random, once a year, reaches two years once in every e^2 - 1 years.
    checks, discards = (package.work[0].cost_a_year for package in plan.packages)
    assert (checks, discards) == pytest.approx((12 * 50, 50 / math.expm1(2)))
    assert plan.total.with_task == pytest.approx(checks + discards + 1000)


def test_what_cannot_be_scheduled_is_listed_apart(analysed, answers, check):
    redesign = answers("safety", "combination") | {"S4": "no"}
    modes = check(), {"answers": redesign}, {"answers": answers("operational", "no_maintenance")}, {}
    plan = plan_of(analysed(*modes).modes)
    assert {status: [work.mode.ref for work in listed] for status, listed in plan.apart.items()} == {
        "no_interval": ["pump/1A1"],
        "redesign": ["pump/1A2"],
        "unscheduled": ["pump/1A3"],
    }
    assert plan.apart["no_interval"][0].why_no_interval == "Missing: the P-F interval (the warning time)."
    assert [mode.ref for mode in plan.undecided] == ["pump/1A4"]
    assert not plan.packages


def test_totals_count_only_the_modes_with_both_costs(analysed, answers, costed):
    left_to_fail = {
        "answers": answers("operational", "none"),
        "life": {"mean": "2 years"},
        "failure_cost": 400,
    }
    half_known = {name: value for name, value in costed().items() if name != "task_cost"}
    plan = plan_of(analysed(costed(), left_to_fail, half_known, {}, item={"quantity": 2}).modes)
    assert plan.total.with_task == pytest.approx(2 * (12 * 50 + 1000 + 200))
    assert plan.total.on_failure == pytest.approx(2 * (9000 + 200))
    assert plan.total.saving == pytest.approx(2 * 7400)
    assert list(plan.uncosted) == ["pump/1A3", "pump/1A4"]
    assert "the cost of the task" in plan.uncosted["pump/1A3"]


def test_the_risk_is_said_to_be_left_out_where_more_than_money_is_at_stake(analysed, costed):
    kinds = "operational", "non_operational", "safety", "environmental", "hidden"
    assert plan_of(analysed(*map(costed, kinds)).modes).risk_left_out == {"pump/1A3", "pump/1A4", "pump/1A5"}


def test_the_cost_curve_follows_the_age_formula_and_passes_through_the_choice(analysed, discard):
    def survival(age):
        return math.exp(-((age / 10000) ** 3))

    def yearly(age):
        return 8760 * (100 * survival(age) + 2000 * (1 - survival(age))) / quad(survival, 0, age)[0]

    (mode,) = analysed(discard).modes
    curve = cost_curve(mode)
    assert [cost for _, cost in curve.points] == pytest.approx([yearly(age) for age, _ in curve.points])
    assert curve.chosen == pytest.approx((mode.scheduled_hours, yearly(mode.scheduled_hours)))
    assert min(curve.points, key=lambda point: point[1])[0] == mode.interval_hours
    assert curve.on_failure == pytest.approx(8760 * 2000 / (10000 * math.gamma(4 / 3)))


def test_a_task_that_cannot_pay_has_a_curve_that_shows_it(analysed, check, discard):
    random, uncosted, undecided = analysed(discard | {"life": {"mean": 5000}}, check(interval=100), {}).modes
    assert [has_cost_curve(mode) for mode in (random, uncosted, undecided)] == [True, False, False]
    curve = cost_curve(random)
    assert curve.chosen is None
    assert all(cost > curve.on_failure for _, cost in curve.points)


@pytest.mark.parametrize("demand", [0.01, 4, 600])
def test_the_stock_curve_of_random_failures_is_poisson(analysed, demand):
    from scipy.stats import poisson

    (part,) = analysed({"life": {"mean": 8760 / demand}, "part": "seal"}, parts={"seal": {}}).parts
    curve = stock_curve(part)
    stocks, chances = zip(*curve.points, strict=True)
    assert chances == pytest.approx(poisson.cdf(stocks, demand), abs=1e-3)
    assert curve.chosen in curve.points
    assert curve.chosen[0] == poisson.ppf(0.95, demand)
    assert len(stocks) < 30
