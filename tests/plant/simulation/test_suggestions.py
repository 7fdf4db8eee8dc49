"""Suggestions save what the formulas say that they should, and never trade on harm."""

import pytest
from pytest import approx
from scipy import integrate, stats

WEARING = {"life": {"shape": 3, "scale": 9000}, "repair": 0.1, "failure_cost": 1000, "task_cost": 400}
OVERSTOCKED = {"seal": {"lead_time": 50, "price": 5000, "holding_rate": 0.2, "reorder_point": 5}}


@pytest.fixture
def suggested(plant, played):
    def of(items, policy="decided", **top):
        top.setdefault("settings", {"downtime_cost": 100})
        result = played(plant(items, **top), 300, policy=policy, suggest=True)
        return {
            (each.change.kind, each.change.new > each.change.old): each for each in result.suggestions.clear
        }

    return of


def test_a_longer_interval_saves_what_renewal_theory_says(suggested, answers):
    def cost_a_year(limit):
        life = stats.weibull_min(3, scale=9000)
        return 8760 * (400 * life.sf(limit) + 1000 * life.cdf(limit)) / integrate.quad(life.sf, 0, limit)[0]

    found = suggested(
        {"a": [WEARING | {"answers": answers("operational", "discard"), "interval": "3 months"}]}
    )
    assert list(found) == [("interval", True)]
    change, saving = found["interval", True].change, found["interval", True].saving
    assert saving.value == approx(cost_a_year(change.old) - cost_a_year(change.new), rel=0.05)


@pytest.mark.parametrize("consequence", ["safety", "environmental"])
def test_no_interval_is_lengthened_and_no_stock_cut_that_guards_against_harm(suggested, answers, consequence):
    def found(consequence):
        mode = WEARING | {"answers": answers(consequence, "discard"), "part": "seal"}
        today = {"PM": {"kind": "discard", "interval": "3 months", "cost": 400, "covers": ["a/1A1"]}}
        return set(suggested({"a": [mode]}, "current", parts=OVERSTOCKED, current_tasks=today))

    assert found("operational") == {("interval", True), ("stock", False)}
    assert found(consequence) == set()


def test_nor_where_harm_has_not_been_ruled_out(suggested, answers):
    valve = WEARING | {"answers": answers("hidden", "failure_finding"), "interval": "1 month", "part": "seal"}
    valve |= {"demand_interval": 9000, "multiple_failure_cost": 100}
    assert suggested({"a": [valve]}, parts=OVERSTOCKED) == {}
    assert suggested({"a": [WEARING | {"part": "seal"}]}, "current", parts=OVERSTOCKED) == {}
    assert list(suggested({"a": [valve | {"multiple_failure": "economic"}]}, parts=OVERSTOCKED)) == [
        ("interval", True)
    ]


@pytest.mark.parametrize("task", [{"kind": "discard", "required_by": "Insurer"}, {"kind": "servicing"}])
def test_nor_a_task_that_is_required_or_whose_good_is_not_simulated(suggested, answers, task):
    today = {"PM": task | {"interval": "3 months", "cost": 400, "covers": ["a/1A1"]}}
    mode = WEARING | {"answers": answers("operational", "discard")}
    assert suggested({"a": [mode]}, "current", current_tasks=today) == {}


def test_one_more_part_and_one_more_fitter(suggested):
    unit = {"life": 1000, "repair": 100, "failure_cost": 10_000, "part": "seal"}
    parts = {"seal": {"lead_time": 300, "price": 100, "holding_rate": 0.2, "reorder_point": 0}}
    found = suggested(
        {"a": unit}, "current", parts=parts, settings={"machines": 4, "crews": 1, "downtime_cost": 100}
    )
    assert set(found) == {("stock", True), ("crew", True)}
    assert all(each.availability_gain > 0 for each in found.values())


def test_a_cut_is_not_bought_with_hours_that_have_no_price(suggested, answers):
    mode = WEARING | {"answers": answers("operational", None), "part": "seal"}
    parts = {"seal": {"lead_time": 2000, "price": 500, "holding_rate": 0.2, "reorder_point": 0}}
    assert suggested({"a": [mode]}, "current", parts=parts, settings={}) == {}


def test_a_cut_does_not_lean_on_a_standby_that_cannot_fail(plant, played, suggested, answers):
    duty = [WEARING | {"answers": answers("non_operational", None), "part": "seal"}]
    dormant = [WEARING | {"answers": answers("hidden", "failure_finding"), "interval": 500}]
    top = {"parts": OVERSTOCKED, "system": {"standby": ["a", "b"]}}
    assert ("stock", False) in suggested({"a": duty, "b": duty}, "current", **top)
    assert ("stock", False) not in suggested({"a": duty, "b": dormant}, "current", **top)
    findings = played(plant({"a": duty, "b": dormant}, **top), 2).findings
    assert [each.ref for each in findings if each.id == "never-fails-running"] == ["b"]
