"""`interval_low` and `interval_high`, against a fine grid of costs that scipy gives."""

import numpy as np
import openpyxl
import pytest
from pytest import approx
from scipy import integrate, special, stats

import rcmexpert

COSTS = {"task_cost": 100, "failure_cost": 1000}
WEARS = {"shape": 3, "scale": 10000}
AGES = np.linspace(0, 60000, 120001)
TESTED = {"life": {"mean": 50000}, "task_cost": 50, "multiple_failure": "economic"}
TESTED |= {"demand_interval": 20000, "multiple_failure_cost": 100000}


@pytest.fixture
def row(cli, write_study, answers):
    def worked(task="discard", consequence="operational", **inputs):
        study = write_study({"answers": answers(consequence, task), **inputs})
        return cli("worksheet", study, "--json").json["modes"][0]

    return worked


def ends(mode):
    return mode["interval_low"], mode["interval_high"]


def ends_on_grid(costs):
    near = AGES[1:][costs <= 1.05 * costs.min()]
    return approx((near[0], near[-1]), rel=1e-3)


def renewal_costs(model):
    surviving = model.sf(AGES)
    return (1000 - 900 * surviving[1:]) / integrate.cumulative_trapezoid(surviving, AGES)


@pytest.mark.parametrize(
    ("life", "model"),
    [
        (WEARS, stats.weibull_min(3, scale=10000)),
        ({"shape": 1.4, "scale": 10000}, stats.weibull_min(1.4, scale=10000)),
        ({"shape": 12, "scale": 10000}, stats.weibull_min(12, scale=10000)),
        (WEARS | {"location": 3000}, stats.weibull_min(3, 3000, 10000)),
        ({"mu": 9, "sigma": 0.4}, stats.lognorm(0.4, scale=np.exp(9))),
    ],
)
def test_the_range_of_an_age_limit(row, life, model):
    mode = row(life=life, **COSTS)
    assert ends(mode) == ends(mode["tasks"][0]) == ends_on_grid(renewal_costs(model))


def test_under_bayes_the_range_is_that_of_the_averaged_cost(row, tmp_path):
    mode = row(life={"failures": [9100, 15200, 12000, 7000], "method": "bayes"}, **COSTS)
    lives = (
        rcmexpert.analyse(rcmexpert.load_study(tmp_path / "study.yaml")).modes[0].jobs[0].case.life.possible
    )

    def cost(age):
        hazards = np.minimum((age / np.exp(lives.log_scales)) ** lives.shapes, 700)
        service = special.gammainc(1 / lives.shapes, hazards) / lives.rates
        return lives.weights @ ((1000 - 900 * np.exp(-hazards)) / service)

    assert list(map(cost, ends(mode))) == approx([1.05 * cost(mode["interval_hours"])] * 2, rel=1e-4)


def test_the_range_under_minimal_repair(row):
    mode = row(life=WEARS, interval_method="minimal_repair", **COSTS)
    assert ends(mode) == ends_on_grid((100 + 1000 * (AGES[1:] / 10000) ** 3) / AGES[1:])


def test_the_range_of_a_test_that_cost_sets(row):
    costs = 50 / AGES[1:] + 100000 / 20000 * AGES[1:] / 2 / 50000
    assert ends(row("failure_finding", "hidden", **TESTED)) == ends_on_grid(costs)


def test_the_range_of_the_checks_of_least_downtime(row):
    inputs = {"life": {"mean": 7300}, "repair": "40 h", "task_duration": 1}
    mode = row("on_condition", interval_method="least_downtime", **inputs)
    assert ends(mode) == approx((0.7298 * 365, 1.3702 * 365), rel=1e-3)  # The roots of x + 1 / x = 2.1.


def test_the_range_is_open_if_running_to_failure_costs_little_more(row, cli):
    low, high = ends(row(life={"shape": 1.15, "scale": 10000}, **COSTS))
    assert (low > 0, high) == (True, None)
    assert "the task gains little" in " ".join(cli("explain", "study.yaml", "1A1").out.split())


def test_the_range_never_passes_a_target(row):
    capped = row(life=WEARS, tolerable_probability="7%", **COSTS)
    assert capped["interval_high"] == approx(stats.weibull_min(3, scale=10000).ppf(0.07))
    assert row("failure_finding", "hidden", availability="98.9%", **TESTED)["interval_high"] == approx(1100)


@pytest.mark.parametrize(
    ("task", "consequence", "inputs"),
    [
        ("discard", "safety", {"life": WEARS, "tolerable_probability": "1%"}),
        ("discard", "operational", {"life": WEARS, "tolerable_probability": "1%"}),
        ("on_condition", "operational", {"life": WEARS, "pf_interval": 500}),
        ("failure_finding", "hidden", TESTED | {"availability": "99.9%"}),
    ],
)
def test_there_is_no_range_unless_cost_sets_the_interval(row, task, consequence, inputs):
    mode = row(task, consequence, **COSTS | inputs)
    assert mode["interval_hours"] and ends(mode) == (None, None)


def test_explain_and_the_workbook_give_the_range(row, cli, tmp_path):
    low, high = ends(row(life=WEARS, interval=8000, **COSTS))
    shown = " ".join(cli("explain", "study.yaml", "1A1").out.split())
    assert f"From {low:,.0f} h to {high:,.0f} h, the cost is at most 5% above the least." in shown
    assert "Your own interval, 8,000 h, is outside that range." in shown
    cli("export", "study.yaml", "out.xlsx")
    rows = list(openpyxl.load_workbook(tmp_path / "out.xlsx")["Decision"].values)
    at, header = next((at, each) for at, each in enumerate(rows) if "Computed (h)" in each)
    place = header.index("Within 5% of least cost, from (h)")
    assert rows[at + 1][place : place + 2] == approx((low, high))


def test_the_range_of_a_hidden_age_limit_costs_what_the_plan_says(row, cli):
    inputs = TESTED | COSTS | {"life": WEARS}

    def yearly_cost(interval):
        row("discard", "hidden", interval=interval, **inputs)
        return cli("plan", "study.yaml", "--json").json["totals"]["with_task"]

    best = row("discard", "hidden", **inputs)
    assert [yearly_cost(each) for each in ends(best)] == approx(
        [1.05 * yearly_cost(best["interval_hours"])] * 2, rel=1e-3
    )
