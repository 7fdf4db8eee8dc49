"""Hidden failures. Expected figures are worked by hand, or by scipy's quadrature."""

import math

import pytest
from pytest import approx
from scipy import integrate, optimize, stats

from rcmexpert.plant.ram.system import analyse_ram
from rcmexpert.programme.plan import plan_of

YEAR = 8760
UNTESTED = {"H": "no", "H1": "no", "H2": "no", "H3": "no", "H4": "no"}
SWITCH = {
    "life": "8 years",
    "repair": "2 h",
    "multiple_failure": "economic",
    "demand_interval": "2 years",
    "multiple_failure_cost": 90000,
    "task_cost": 30,
    "failure_cost": 400,
}


def test_cost_sets_no_interval_where_an_answer_says_harm(analysed, found):
    valve = {
        "answers": {"EVIDENT": "no", "SAFETY": "yes", "AGE": "no", "CD": "no", "FF": "yes", "FF_BEST": "yes"},
        "life": "50 years",
        "demand_interval": "10 years",
        "task_cost": 2000,
        "multiple_failure": "economic",
        "multiple_failure_cost": 100000,
    }
    aimed, unaimed = analysed(valve | {"tolerable_interval": "10000 years"}, valve, rules="lta").modes
    assert aimed.interval_hours == approx(2 * 0.001 * 50 * YEAR)
    assert found(aimed)["harm-contradicted"].level == "error"
    assert (unaimed.interval_hours, unaimed.jobs[0].missing) == (None, ("tolerable_interval",))


@pytest.mark.parametrize(
    ("h5", "stated", "contradicted"),
    [
        ("no", "safety", True),
        ("no", "environmental", True),
        ("yes", "economic", True),
        ("no", "economic", False),
        ("yes", "safety", False),
    ],
)
def test_the_multiple_failure_must_agree_with_the_answers(analysed, found, h5, stated, contradicted):
    (result,) = analysed({"answers": UNTESTED | {"H5": h5}, "multiple_failure": stated}).modes
    assert ("harm-contradicted" in found(result)) == contradicted
    assert result.can_harm == (h5 == "yes" or stated != "economic")


def test_an_items_multiple_failure_is_for_its_hidden_modes(analysed, answers, found):
    evident, hidden = ({"answers": answers(each, "discard")} for each in ("operational", "hidden"))
    own = evident | {"multiple_failure": "safety"}
    modes = analysed(evident, hidden, own, item={"multiple_failure": "safety"}).modes
    assert [each.can_harm for each in modes] == [False, True, True]
    assert ["harm-contradicted" in found(each) for each in modes] == [False, False, True]


@pytest.mark.parametrize(
    ("inputs", "computed", "scheduled", "finding"),
    [
        ({"repair": 24}, 2 * (175.2 - 24), 168, None),
        ({"repair": 168}, 14.4, None, "repair-too-slow"),
        ({"repair": 176}, None, None, "repair-too-slow"),
        ({"repair": 168, "interval": 12}, 14.4, 12, None),
        ({"repair": 168, "interval": 168}, 14.4, 168, "repair-too-slow"),
        ({"availability": "99.999%"}, 0.3504, None, "test-impractical"),
    ],
)
def test_repair_time_counts_as_time_out_of_action(mode, inputs, computed, scheduled, finding):
    result = mode("hidden", "failure_finding", **{"life": "2 years", "availability": "99%"} | inputs)
    assert (result.jobs[0].computed_hours, result.scheduled_hours) == approx((computed, scheduled))
    assert [each.id for each in result.findings if each.level == "error"] == ([finding] if finding else [])


def test_a_second_device_is_a_way_on_from_a_slow_repair(mode):
    inputs = {"life": "2 years", "availability": "99%", "repair": 168, "devices": 2, "common_cause": "10%"}
    result = mode("hidden", "failure_finding", **inputs)
    assert result.scheduled_hours == 2 * 730
    assert result.findings == ()
    assert result.costs.decided.unavailability < 0.01


@pytest.mark.parametrize(("devices", "needed", "common"), [(4, 4, None), (2, 1, None), (3, 2, 0.1)])
def test_devices_count_in_an_age_limit(mode, devices, needed, common):
    def working(age):
        hazard, beta = (age / (6 * YEAR)) ** 3, common or 0
        return math.exp(-beta * hazard) * stats.binom.sf(needed - 1, devices, math.exp(-(1 - beta) * hazard))

    expected = optimize.brentq(lambda age: integrate.quad(working, 0, age)[0] / age - 0.99, 100, 1e5)
    inputs = {"devices": devices, "devices_needed": needed} | ({"common_cause": common} if common else {})
    result = mode("hidden", "discard", life={"shape": 3, "scale": "6 years"}, availability="99%", **inputs)
    assert result.interval_hours == approx(expected)


@pytest.mark.parametrize("task", ["discard", "failure_finding"])
@pytest.mark.parametrize("strict", ["availability", "tolerable_interval"])
def test_of_two_targets_the_stricter_wins(mode, task, strict):
    life = {"life": {"shape": 1.2, "scale": "20 years"}}
    both = {"availability": "97%", "demand_interval": "1 year", "tolerable_interval": "50 years"}
    both[strict] = {"availability": "99.5%", "tolerable_interval": "200 years"}[strict]
    alone = mode("hidden", task, availability="99.5%", **life)
    assert mode("hidden", task, **both, **life).interval_hours == approx(alone.interval_hours)


@pytest.mark.parametrize(("shape", "warned"), [(0.5, True), (0.9, False), (1.3, False), (2, True)])
def test_a_life_far_from_a_constant_rate_gets_a_warning(mode, found, shape, warned):
    result = mode("hidden", "failure_finding", life={"shape": shape, "scale": 1e5}, availability="99%")
    assert ("rate-not-constant" in found(result)) == warned


def test_an_untested_device_is_priced_with_its_multiple_failures(analysed, answers):
    """It works for 8 years, and then waits 2 years for the demand that reveals it."""
    left = SWITCH | {"answers": UNTESTED | {"H5": "no"}}
    plan = plan_of(analysed(SWITCH | {"answers": answers("hidden", "failure_finding")}, left).modes)
    tested, untested = plan.costs.values()
    assert (tested.on_failure, untested.with_task) == approx((90400 / 10,) * 2, rel=1e-3)
    assert tested.with_task == approx(12 * 30 + 400 / 8 + 90000 / 2 * 367 / (8 * YEAR), rel=0.01)
    assert plan.total.saving == approx(8400, rel=1e-3)


def test_a_test_that_does_not_pay_gives_way_to_no_maintenance(mode, found):
    result = mode("hidden", "failure_finding", **SWITCH | {"task_cost": 50000})
    assert (result.better.task.id, result.better.answers) == ("no_maintenance", {"H4": False, "H5": False})
    assert "not-worth-doing" in found(result)
    for_a_target = mode("hidden", "failure_finding", **SWITCH | {"task_cost": 50000, "availability": "99%"})
    assert for_a_target.better is None


def test_no_maintenance_is_checked_against_the_target(analysed, found):
    left = {"answers": UNTESTED | {"H5": "no"}, "life": "8 years", "demand_interval": "2 years"}
    missed, met = analysed(*(left | {"tolerable_interval": f"{years} years"} for years in (11, 9))).modes
    assert "out of action 20% of the time" in found(missed)["target-missed"].text
    assert met.findings == ()


def test_cost_can_set_the_age_limit_of_a_hidden_failure(mode):
    result = mode(
        "hidden", "discard", **SWITCH | {"life": {"shape": 3, "scale": "6 years"}, "task_cost": 900}
    )
    nearby = (
        mode(
            "hidden",
            "discard",
            **SWITCH
            | {
                "life": {"shape": 3, "scale": "6 years"},
                "task_cost": 900,
                "interval": result.interval_hours * factor,
            },
        )
        for factor in (0.95, 1, 1.05)
    )
    shorter, best, longer = (each.costs.with_task for each in nearby)
    assert best < min(shorter, longer)


def test_checks_that_miss_the_availability_target_get_a_warning(mode, found):
    inputs = {"life": "1 year", "pf_interval": 2000, "detection": 0.5, "tolerable_miss": 0.25}
    # A quarter of the faults are missed, and wait half of 730 h to be found: about 1% of the time.
    assert "target-missed" in found(mode("hidden", "on_condition", availability="99.5%", **inputs))
    assert "target-missed" not in found(mode("hidden", "on_condition", availability="98%", **inputs))


@pytest.mark.parametrize(
    ("more", "availability", "warned"),
    [
        ({}, 1 - (730 / 2 + 2) / (8 * YEAR), False),
        ({"answers": UNTESTED | {"H5": "no"}}, 8 / 10, False),
        ({"answers": UNTESTED | {"H5": "no"}, "demand_interval": None}, 1 - 2 / (8 * YEAR), True),
    ],
)
def test_ram_counts_the_time_failed_and_unnoticed(analysed, answers, more, availability, warned):
    switch = SWITCH | {"answers": answers("hidden", "failure_finding")} | more
    ram = analyse_ram(analysed({name: value for name, value in switch.items() if value}))
    assert ram.system.inherent.value == approx(availability, abs=1e-4)
    assert ("hidden-time-unknown" in {finding.id for finding in ram.findings}) == warned


@pytest.mark.parametrize("stated", [{"multiple_failure": "safety"}, {"multiple_failure_cost": 100}, {}])
def test_a_test_that_may_be_for_safety_is_never_a_loss(analysed, answers, stated):
    valve = {"life": "50 years", "demand_interval": "10 years", "tolerable_interval": "10000 years"}
    valve |= {
        "answers": answers("hidden", "failure_finding"),
        "task_cost": 2000,
        "failure_cost": 500,
    } | stated
    plan = plan_of(analysed(valve, SWITCH | {"answers": answers("hidden", "failure_finding")}).modes)
    assert plan.costs["pump/1A1"].saving is None
    assert plan.total.saving == approx(plan.costs["pump/1A2"].saving)
    risk = plan.risks["pump/1A1"]
    assert risk.task_cost == approx(12 * 2000)
    assert (risk.with_task.multiple_failures, risk.without.multiple_failures) == approx(
        (1 / 12000, 1 / 60), rel=0.01
    )


def test_no_risk_is_promised_for_a_task_whose_effect_is_not_known(analysed, tmp_path, found):
    (tmp_path / "own.yaml").write_text(
        "extends: moubray\ntasks: {statutory: {label: Statutory inspection, interval: given}}\n"
        "rules: [{id: H4-yes, when: {H4: yes}, decide: statutory}]\n"
    )
    valve = {"answers": UNTESTED | {"H4": "yes"}, "life": "8 years", "repair": 2, "interval": "1 year"}
    analysis = analysed(valve | {"demand_interval": "2 years", "availability": "99%"}, rules="own.yaml")
    assert plan_of(analysis.modes).risks["pump/1A1"].with_task is None
    assert "hidden-time-unknown" in found(analyse_ram(analysis))
    assert "target-missed" not in found(analysis.modes[0])
    assert "Nothing keeps to that target" in found(analysis.modes[0])["input-not-used"].text


def test_a_target_is_checked_beside_an_added_task(analysed, found):
    """Half of the faults are missed and wait half a year, so a life of 8 years gives about 3%."""
    recorded = {"EVIDENT": "no", "MULTIPLE": "no", "LUBRICATE": "yes", "CHECK": "no", "INSPECT": "yes"}
    check = {"interval": "1 year", "pf_interval": "1 year", "detection": 0.5, "tolerable_miss": 0.5}
    valve = {"answers": recorded, "life": "8 years", "per_task": {"lubrication": {"interval": "1 month"}}}
    strict, loose = analysed(
        *(valve | check | {"availability": each} for each in (0.99, 0.96)), rules="msg3"
    ).modes
    assert "out of action 3.06% of the time" in found(strict)["target-missed"].text
    assert "target-missed" not in found(loose)


def test_three_failures_support_no_age_limit_for_a_high_availability(mode, found):
    inputs = {"life": {"failures": [31000, 52000, 44000]}, "availability": "99.99%"}
    guarded = mode("hidden", "discard", multiple_failure="safety", **inputs)
    assert guarded.scheduled_hours is None
    assert "too few to support a practical age limit for an availability of 99.99%" in (
        found(guarded)["no-safe-age"].text
    )
    assert guarded.better.answers == {"H3": False}
    assert mode("hidden", "discard", **inputs).scheduled_hours is None
    assert mode("hidden", "discard", multiple_failure="economic", **inputs).scheduled_hours
    assert mode("hidden", "discard", interval=9000, **inputs).scheduled_hours == 9000
    inputs["life"]["shape"] = 4
    assert mode("hidden", "discard", multiple_failure="safety", **inputs).scheduled_hours


def test_checks_are_not_scheduled_where_repairs_alone_miss_the_target(mode, found):
    inputs = {"life": 10_000, "pf_interval": 500, "availability": "99%"}
    slow = mode("hidden", "on_condition", repair=101, **inputs)
    assert slow.scheduled_hours is None
    assert "add cover" in found(slow)["repair-too-slow"].text
    assert mode("hidden", "on_condition", repair=99, **inputs).scheduled_hours == 168
    assert mode("hidden", "on_condition", repair=101, devices=2, **inputs).scheduled_hours == 168


def test_an_impractical_interval_is_shown_but_not_scheduled(cli, write_study, answers):
    pump = {
        "answers": answers("hidden", "failure_finding"),
        "life": "2 years",
        "repair": 168,
        "availability": 0.99,
    }
    (row,) = cli("worksheet", write_study(pump), "--json").json["modes"]
    assert (row["computed_hours"], row["scheduled_hours"]) == (pytest.approx(14.4), None)
    assert "not scheduled" in cli("worksheet", "study.yaml").out


def test_a_failure_is_hidden_even_where_the_rules_base_its_task_on_cost(analysed, answers, tmp_path):
    (tmp_path / "own.yaml").write_text(
        "extends: moubray\nrules: [{id: hidden, when: {H: no}, set: {consequence: hidden, basis: cost}}]\n"
    )
    valve = {"answers": answers("hidden", "discard"), "life": {"shape": 3, "scale": 6 * 8760}}
    valve |= {"task_cost": 900, "failure_cost": 1000, "availability": 0.99}
    assert analysed(valve, rules="own.yaml").modes[0].interval_hours == approx(18_044, abs=1)


def test_cost_alone_sets_the_tests_of_one_device_only_if_no_target_is_given(mode):
    inputs = {"life": 50_000, "multiple_failure": "economic", "demand_interval": 9000, "availability": 0.99}
    one = mode("hidden", "failure_finding", multiple_failure_cost=1e7, **inputs)
    assert one.scheduled_hours is None
    assert "task_cost" in one.jobs[0].missing
    assert mode("hidden", "failure_finding", multiple_failure_cost=1e7, devices=2, **inputs).scheduled_hours


def test_a_device_under_repair_neither_protects_nor_fails(mode):
    """Every fault is found in time, so it alternates between 1,000 h of work and 250 h of repair."""
    costs = {"task_cost": 0, "planned_repair_cost": 1, "failure_cost": 9}
    outcome = mode("hidden", "on_condition", life=1000, repair=250, pf_interval=100, **costs).costs.decided
    assert (outcome.unavailability, outcome.cost) == approx((250 / 1250, 1 / 1250))
