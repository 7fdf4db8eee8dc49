"""One stock figure for each part. Expected values are from closed forms, or from sums of Poisson chances."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

from rcmexpert.analysis.spares.phrases import spare_phrase

YEAR, WEEK = 8760, 168
COSTS = {"order_cost": 40, "holding_rate": "20%"}
WEARS = {"shape": 3, "scale": 4000}


def ids(result):
    return {finding.id for finding in result.findings}


def fill_rate(point, lot, mean):
    return stats.poisson.cdf(np.arange(point, point + lot), mean).mean()


def test_a_fast_mover_is_stocked_for_its_lead_time(part):
    def idlers(on_hand):
        terms = COSTS | {"price": 300, "lead_time": "1 week", "on_hand": on_hand}
        return part({"life": "2 years"}, item={"quantity": 200}, terms=terms)

    result = idlers(15)
    assert (result.advice.policy, result.hold, result.value_held) == ((2, 12), 14, 14 * 300)
    assert result.fill_rate == approx(fill_rate(2, 12, 100 * WEEK / YEAR))
    assert result.quantity == stats.poisson.ppf(0.95, 100)
    assert [idlers(on_hand).buy_now for on_hand in (15, 3, 2, 0)] == [0, 0, 12, 12]
    assert spare_phrase(result) == "seal: hold 14 (reorder at 2, order 12)"


def test_the_cost_of_downtime_sets_the_stock(part):
    terms = COSTS | {"price": 80000, "lead_time": "40 weeks", "on_hand": 0, "answers": {"KEEP": "yes"}}
    result = part({"life": "20 years"}, terms=terms, settings={"downtime_cost": 5000})
    demand, counts = stats.poisson(40 * WEEK / YEAR / 20), np.arange(20)
    costs = [
        demand.pmf(counts)
        @ (16000 * np.maximum(held - counts, 0) + 5000 * YEAR * np.maximum(counts - held, 0))
        for held in range(6)
    ]
    assert result.hold == result.buy_now == np.argmin(costs) == 2
    assert result.advice.yearly_cost == approx(min(costs) + 40 / 20)


def test_hold_means_at_least_one_repairs_parts(part):
    result = part({"life": "500 years", "part": {"seal": 6}}, terms={"lead_time": 24})
    assert (result.quantity, result.hold) == (0, 6)


def test_a_stock_that_does_not_pay_is_not_held_unless_harm_is_at_stake(part, answers):
    terms = COSTS | {"price": 90000, "lead_time": 24}
    mode = {"life": "5 years", "downtime_cost": 10}
    result = part(mode, terms=terms)
    assert (result.policy, result.hold, result.fill_rate) == ("order_on_demand", 0, 0)
    assert result.advice.yearly_cost == approx((40 + 24 * 10) / 5)
    assert part(mode | {"answers": answers("safety", "none")}, terms=terms).hold == 1


def test_cost_never_takes_a_stock_against_harm_below_the_confidence(part, answers):
    terms = {"price": 1000, "holding_rate": 0.2, "stockout_cost": 300, "lead_time": "2 years"}
    assert part(terms=terms).fill_rate < 0.7
    for consequence in ("safety", "environmental", "hidden"):
        result = part({"answers": answers(consequence, "on_condition")}, terms=terms)
        assert result.hold == 1 + stats.poisson.ppf(0.95, 4)


def test_a_use_whose_waiting_has_no_price_keeps_the_confidence(part):
    terms = {"price": 1000, "holding_rate": 0.2, "lead_time": "1 year"}
    result = part({"downtime_cost": 0.001}, {}, terms=terms)
    assert result.hold == 1 + stats.poisson.ppf(0.95, 4)


def test_pooled_sets(part):
    terms = {"lead_time": "4 weeks", "reorder_point": 3, "order_quantity": 2}
    result = part({"life": "2 years", "part": {"seal": 4}}, {"life": "2 years"}, terms=terms)
    each = stats.poisson(4 * WEEK / YEAR / 2)

    def served(position):
        fits = [[each.pmf(sets) * each.cdf(position - size - 4 * sets) for sets in (0, 1)] for size in (1, 4)]
        return np.sum(fits) / 2

    assert served(4) < 0.95
    assert (result.advice.policy, result.fill_rate) == ((4, 1), approx(served(5)))
    assert result.todays_fill_rate == approx((served(4) + served(5)) / 2)


def test_the_reorder_point_leaves_room_for_the_largest_set(part):
    rare_set = {"life": "100 years", "part": {"seal": 8}}
    result = part({"life": "1 month"}, rare_set, terms=COSTS | {"price": 5, "lead_time": 24})
    assert result.advice.policy.reorder_point == 7


def test_a_use_that_guards_against_harm_reaches_the_confidence_by_itself(part, answers):
    def held(consequence):
        rare_set = {
            "life": "1000 years",
            "part": {"seal": 3},
            "answers": answers(consequence, "on_condition"),
        }
        return part({}, rare_set, terms={"lead_time": "1 year"}).hold

    assert (held("operational"), held("safety")) == (1 + 5, 3 + 5)  # Five cover a Poisson mean of two.


def test_early_failures_bunch(part):
    life = stats.weibull_min(0.6, scale=11650)
    terms = {"lead_time": "5 weeks", "reorder_point": 0}
    result = part({"life": {"shape": 0.6, "scale": 11650}}, terms=terms)
    twice = integrate.quad(lambda first: life.pdf(first) * life.cdf(5 * WEEK - first), 0, 5 * WEEK)[0]
    assert result.advice.policy == (1, 1)
    assert (result.todays_fill_rate, result.fill_rate) == approx((life.sf(5 * WEEK), 1 - twice), abs=1e-3)


def test_a_pool_of_repairables(part):
    terms = {"repairable": True, "turnaround": "80 days", "scrap_rate": 0, "on_hand": 5}
    result = part({"life": "3000 days"}, item={"quantity": 62}, terms=terms, settings={"horizon": "5 years"})
    assert (result.hold, result.buy_now, result.pool_for_horizon) == (5, 0, 7)
    assert result.fill_rate == result.todays_fill_rate == approx(stats.poisson.cdf(4, 62 * 80 / 3000))
    assert (result.covers_horizon, result.cover(5 * YEAR, 7)) == approx((0.57, 0.96), abs=0.01)  # simulated


def test_a_scrapped_repairable_is_away_for_the_lead_time(part):
    terms = {"repairable": True, "turnaround": "1 month", "scrap_rate": 0.25}
    result = part(item={"quantity": 10}, terms=terms | {"lead_time": "1 year"})
    away = 20 * (0.75 / 12 + 0.25)
    assert result.hold == 1 + stats.poisson.ppf(0.95, away)
    assert result.fill_rate == approx(stats.poisson.cdf(result.hold - 1, away))
    assert part(item={"quantity": 10}, terms=terms).hold is None


def test_restorations_draw_on_the_pool(part, answers):
    mode = {
        "life": {"shape": 8, "scale": 1e6},
        "answers": answers("operational", "restoration"),
        "interval": 1000,
    }
    result = part(mode, item={"quantity": 20}, terms={"repairable": True, "turnaround": 200, "scrap_rate": 0})
    assert result.hold == 1 + stats.binom.ppf(0.95, 19, 0.2)


def test_every_device_counts(part, answers):
    mode = {"answers": answers("hidden", "failure_finding"), "life": "5 years", "devices": 3, "interval": 500}
    result = part(mode, terms={"lead_time": "8 weeks"}, settings={"machines": 10})
    assert result.demand == approx(6)
    assert result.hold == 1 + stats.poisson.ppf(0.95, 6 * 8 * WEEK / YEAR)


def test_a_common_cause_needs_parts_for_all_the_devices(part, answers):
    mode = {
        "answers": answers("hidden", "failure_finding"),
        "life": "50 years",
        "devices": 3,
        "interval": 500,
    }
    assert [part(mode | more, terms={"lead_time": 24}).hold for more in ({}, {"common_cause": 0.1})] == [1, 3]


def test_one_round_of_tests_finds_several_failures(part, answers):
    mode = {"answers": answers("hidden", "failure_finding"), "life": "10 years", "interval": "1 year"}
    result = part(mode, item={"quantity": 100}, terms={"lead_time": 24})
    found = np.arange(101)
    served = stats.binom.pmf(found, 100, 0.1) @ np.minimum(found, result.hold) / 10
    assert result.fill_rate == approx(served)
    assert result.hold == 12


@pytest.mark.parametrize(("detection", "policy"), [(0.6, "hold"), (0.97, "order_on_demand")])
def test_checks_that_miss(part, answers, detection, policy):
    mode = {
        "answers": answers("operational", "on_condition"),
        "pf_interval": "12 weeks",
        "interval": "3 weeks",
    }
    result = part(mode | {"detection": detection}, terms={"lead_time": "8 weeks"})
    in_time = detection + (1 - detection) * detection / 3  # A second check is in time for one fault in three.
    assert (result.policy, result.decision.facts["chance_in_time"]) == (policy, approx(in_time))
    assert result.hold or result.fill_rate == approx(in_time)
    shown = {line.what: line.result for line in result.advice_working.lines}
    assert shown["Fill rate with no stock"] == approx(in_time)


@pytest.mark.parametrize("harmful", ["safety", "environmental", "hidden"])
def test_one_harmful_use_among_economic_ones_means_holding(part, answers, harmful):
    def checked(consequence):
        return {"answers": answers(consequence, "on_condition"), "pf_interval": "6 weeks"}

    terms = {"lead_time": 24}
    assert part(checked("operational"), checked("operational"), terms=terms).hold == 0
    result = part(checked("operational"), checked(harmful), terms=terms)
    assert (result.decision.facts["all_economic"], result.policy, result.hold) == (False, "hold", 1)


def test_planned_discards_are_listed_and_not_held(part, answers):
    mode = {"life": WEARS, "answers": answers("operational", "discard"), "interval": 200}
    result = part(mode, item={"quantity": 10}, terms={"lead_time": "4 weeks"})
    assert (result.hold, result.planned_a_year) == (1, approx(10 * YEAR / 200, rel=1e-3))


def test_a_tasks_own_parts_are_planned_work(analysed, answers):
    per_task = {"on_condition": {"part": {"filter": 2}}}
    mode = {"answers": answers("safety", "on_condition"), "interval": "1 month", "per_task": per_task}
    (result,) = analysed(mode, parts={"filter": {"price": 10, "lead_time": 24}}).parts
    assert (result.policy, result.hold, result.quantity) == ("order_on_demand", 0, 24)
    assert (result.planned_a_year, result.yearly_spend) == approx((24, 240))


@pytest.mark.parametrize("task", ["no_maintenance", "on_condition", "restoration", "discard"])
@pytest.mark.parametrize("terms", [{}, {"repairable": True, "turnaround": 900, "scrap_rate": 0.2}])
@pytest.mark.parametrize("shape", [0.6, 3])
def test_splitting_a_mode_changes_no_stock(part, answers, task, terms, shape):
    item = {"life": {"shape": shape, "scale": 4000}, "quantity": 6, "interval": 2000, "downtime_cost": 30}
    mode = {"life": None, "answers": answers("operational", task), "part": {"seal": 2}}
    terms = terms | COSTS | {"price": 200, "lead_time": 1500}
    one, three = (part(*[mode] * count, item=item, terms=terms) for count in (1, 3))
    assert (three.advice.policy, three.quantity) == (one.advice.policy, one.quantity)
    assert (three.fill_rate, three.advice.yearly_cost) == approx((one.fill_rate, one.advice.yearly_cost))


def test_parts_replaced_together_are_a_set(part):
    result = part(item={"quantity": 8}, terms={"replaced_together": 4, "lead_time": "3 months"})
    assert result.hold == 4 * (1 + stats.poisson.ppf(0.95, 1))
    assert "set-above-fitted" not in ids(result)
    assert "set-above-fitted" in ids(part(terms={"replaced_together": 4}))


def test_without_a_lead_time_the_need_is_named_as_such(part):
    result = part(terms={"on_hand": 0, "price": 5})
    assert (result.hold, result.fill_rate, result.buy_now, result.value_held) == (None,) * 4
    assert spare_phrase(result).endswith(
        "(keep at least 1; no delivery time given; need over the horizon: 5)"
    )


def test_past_issues_are_the_demand_of_a_part_that_no_mode_names(part):
    terms = {"issues_per_year": 24, "lead_time": "1 month", "reorder_point": 1, "order_quantity": 3}
    result = part({"part": None}, terms=terms, settings={"machines": 7})
    assert (result.policy, result.demand, result.hold) == ("hold", approx(24), 1 + stats.poisson.ppf(0.95, 2))
    assert result.todays_fill_rate == approx(fill_rate(1, 3, 2))


@pytest.mark.parametrize("terms", [{}, {"issues_per_year": 0}])
def test_no_policy_is_advised_for_a_part_of_which_nothing_is_known(part, terms):
    result = part({"part": None}, terms=terms | {"price": 5, "lead_time": 24, "on_hand": 0})
    assert (result.policy, result.hold, result.buy_now, result.next_question) == (None,) * 4
    assert ids(result) == {"part-unused"}


@pytest.mark.parametrize(
    ("policy", "consequence", "hold", "found"),
    [
        ("Do not stock", "operational", 0, {"holds-not-said"}),
        ("Keep in the satellite store", "operational", 1, {"holds-not-said"}),
        ("Borrow it", "safety", 1, {"holds-not-said"}),
        ("{label: Satellite, holds: yes}", "operational", 1, set()),
        ("{label: Keep at the supplier, holds: no}", "operational", 0, set()),
        ("{label: Borrow it, holds: no}", "safety", 0, {"harm-not-stocked"}),
    ],
)
def test_a_sites_own_policy(part, answers, tmp_path, policy, consequence, hold, found):
    rules = f"subject: part\ntasks: {{own: {policy}}}\n"
    (tmp_path / "own.yaml").write_text(
        rules + "rules: [{id: a, when: {unit_price: {below: 9}}, decide: own}]\n"
    )
    mode, terms = {"answers": answers(consequence, "none")}, {"price": 5, "lead_time": 24, "on_hand": 0}
    result = part(mode, terms=terms, spares_rules="own.yaml")
    assert (result.policy, result.hold, result.buy_now, result.value_held) == ("own", hold, hold, 5 * hold)
    assert ids(result) & {"holds-not-said", "harm-not-stocked"} == found


@pytest.mark.parametrize(
    ("terms", "finding"),
    [
        ({"turnaround": 100}, "part-input-unused"),
        ({"repairable": "yes", "turnaround": 100, "scrap_rate": 0, "holding_rate": 0.3}, "part-input-unused"),
        ({"scrap_rate": 0.1}, "part-input-unused"),
        ({"scrap_basis": "stock"}, "part-input-unused"),
        ({"order_quantity": 4}, "part-input-unused"),
        ({"stockout_cost": 900}, "part-input-unused"),
        ({"facts": {"shelf_months": 6}}, "part-input-unused"),
        ({"issues_per_year": 3}, "issues-compared"),
        ({"issues_per_year": 9}, "issues-disagree"),
    ],
)
def test_an_input_is_used_or_named(part, terms, finding):
    plain = part(terms={"lead_time": 24}, settings={"scrap_rate": 0.1})
    assert ids(part(terms=terms | {"lead_time": 24})) - ids(plain) == {finding}


def test_todays_stock_is_checked_where_it_guards_against_harm(part, answers):
    def warned(consequence, point):
        terms = {"lead_time": "3 months", "reorder_point": point}
        return "stock-too-low" in ids(part({"answers": answers(consequence, "none")}, terms=terms))

    assert [warned("safety", 1), warned("safety", 2), warned("operational", 1)] == [True, False, False]


def test_an_answer_that_contradicts_the_cost_of_a_stock_out(part, answers):
    terms = COSTS | {"price": 5, "lead_time": 500, "stockout_cost": 1e5, "answers": {"WAIT": "yes"}}
    assert "waiting-costs-more" in ids(part({"answers": answers("non_operational", "none")}, terms=terms))


def test_the_commands_show_one_stock_figure(cli, write_study, answers):
    mode = {"answers": answers("operational", "none"), "part": "seal", "life": "2 years"}
    path = write_study(
        mode, item={"quantity": 200}, parts={"seal": COSTS | {"price": 300, "lead_time": WEEK}}
    )
    assert "Poisson" not in cli("spares", path).out
    assert "Poisson" in cli("spares", path, "--published").out
    (row,) = cli("spares", path, "--json").json["parts"]
    assert (row["hold"], row["reorder_point"], row["order_quantity"], row["quantity"]) == (14, 2, 12, 117)
    assert math.isclose(row["fill_rate"], fill_rate(2, 12, 100 * WEEK / YEAR))
    assert cli("worksheet", path, "--json").json["modes"][0]["spares"][0]["hold"] == 14
    assert "Reorder point, r" in cli("explain", path, "seal").out


def test_minimal_repairs_use_parts_ever_faster_until_the_discard(part, answers):
    mode = {"life": WEARS, "answers": answers("operational", "discard"), "interval_method": "minimal_repair"}
    result = part(mode | {"interval": 8000}, terms={"lead_time": 1000, "price": 1})
    assert result.demand == approx(YEAR / stats.weibull_min(3, scale=4000).mean())
    assert (result.planned_a_year, result.yearly_spend) == approx((YEAR / 8000, (1 + 2**3) * YEAR / 8000))
    assert result.hold == 1 + stats.poisson.ppf(0.95, 2**3 - 1.75**3)  # The last 1,000 h are the worst.


def test_a_restoration_cannot_be_done_from_an_empty_pool(part, answers):
    mode = {"life": {"shape": 8, "scale": 1e6}, "answers": answers("operational", "restoration")}
    terms = {"repairable": True, "turnaround": 200, "scrap_rate": 0, "on_hand": 0}
    result = part(mode | {"interval": 1000}, terms=terms)
    assert (result.covers_horizon, result.pool_for_horizon, result.buy_now) == (0, 1, 1)


def test_a_rare_miss_can_cost_more_than_the_stock(part, answers):
    """One fault in 1,000 is missed, twice a year, and waits 100 h. Holding one costs 200 a year."""
    mode = {
        "answers": answers("operational", "on_condition"),
        "pf_interval": 400,
        "interval": 100,
        "detection": 0.9,
    }
    terms = {"price": 1000, "holding_rate": 0.2, "lead_time": 100}
    held = [part(mode | {"downtime_cost": cost}, terms=terms).hold > 0 for cost in (500, 50_000)]
    assert held == [False, True]


def test_splitting_a_mode_whose_age_limit_is_computed_changes_no_stock(part, answers):
    item = {"life": WEARS, "quantity": 40, "task_cost": 1000, "failure_cost": 5000}
    mode = {"life": None, "answers": answers("operational", "discard")}
    one, four = (part(*[mode] * count, item=item, terms={"lead_time": 2000}) for count in (1, 4))
    assert (four.hold, four.fill_rate, four.planned_a_year) == approx(
        (one.hold, one.fill_rate, one.planned_a_year)
    )


@pytest.mark.parametrize("part", [{"lead_time": "2 weeks"}, {}])
def test_the_store_holds_what_a_multiple_failure_takes(analysed, answers, cli, part):
    guard = {"part": {"cell": 2}, "devices": 3, "devices_needed": 2, "demand_interval": "1 year"}
    renewed = {
        "answers": answers("hidden", "discard"),
        "life": {"shape": 4, "scale": 9000},
        "availability": 0.98,
    }
    (result,) = analysed(guard | renewed, parts={"cell": part}).parts
    assert result.hold == 6 if part else "Keep at least 6" in cli("spares", "study.yaml").out


def test_restorations_under_minimal_repair_take_from_the_pool(analysed, answers):
    """Two units are away for a third of the time, on the same days, so a pool of one serves half."""
    mode = {
        "answers": answers("operational", "restoration"),
        "life": {"shape": 5, "scale": 20_000},
        "interval_method": "minimal_repair",
        "interval": 3000,
        "devices": 2,
        "part": "motor",
    }
    motor = {"repairable": "yes", "turnaround": 1000, "scrap_rate": 0, "lead_time": 2000}
    assert analysed(mode, parts={"motor": motor}).parts[0].hold == 2


def test_the_economic_lot_is_in_whole_sets(part):
    terms = COSTS | {"price": 25, "lead_time": "1 week"}
    result = part({"part": {"seal": 4}, "life": "1 year"}, item={"quantity": 100}, terms=terms)
    assert result.advice.policy.order_quantity == math.sqrt(2 * 400 * 40 / (25 * 0.2))


def test_only_failed_repairables_are_scrapped_and_wait_for_a_delivery(part, answers):
    """Hardly a unit fails before its restoration, so the long delivery time hardly counts."""
    restored = {"answers": answers("operational", "restoration"), "life": WEARS, "interval": 400}
    terms = {"repairable": "yes", "turnaround": 4, "lead_time": 2000}
    holds = [
        part(restored, item={"quantity": 10}, terms=terms | {"scrap_rate": scrap}).hold for scrap in (0, 0.2)
    ]
    assert holds == [2, 2]


@pytest.mark.parametrize("modes", [1, 3])
def test_a_store_is_drawn_on_as_often_as_the_multiple_failure_occurs(analysed, answers, modes):
    """Each draw takes the one set that is held for a lead time, so the fill rate gives their rate."""
    item = {"answers": answers("hidden", "discard"), "life": {"shape": 1, "scale": 20_000}, "part": "cell"}
    item |= {"devices": 2, "interval": 6000, "demand_interval": 3000, "quantity": 20}
    analysis = analysed(*[{}] * modes, item=item, parts={"cell": {"lead_time": 300}})
    an_hour = 20 * sum(mode.costs.decided.multiple_failures for mode in analysis.modes)
    assert analysis.parts[0].hold == 2
    assert analysis.parts[0].fill_rate == approx(math.exp(-an_hour * 300), rel=1e-3)


def test_a_warning_in_running_hours_lasts_longer_on_an_item_that_seldom_runs(part, answers):
    checked = {"answers": answers("operational", "on_condition"), "pf_interval": 600}
    holds = [
        part(checked, item={"hours_per_year": year}, terms={"lead_time": 1000}).hold for year in (2190, 8760)
    ]
    assert holds[0] == 0 < holds[1]


def test_comparisons_that_go_round_in_a_circle_are_reported(analysed):
    circle = [[1, 5, 0.2, 1], [0.2, 1, 5, 1], [5, 0.2, 1, 1], [1, 1, 1, 1]]
    texts = [each.text for each in analysed(criticality={"pairwise": circle}, parts={"seal": {}}).findings]
    assert any("contradict each other" in text for text in texts)


def test_keeping_none_today_does_as_well_as_the_advice_to_keep_none(part, answers):
    mode = {"answers": answers("operational", "on_condition"), "pf_interval": "12 weeks"}
    result = part(mode, terms={"lead_time": "2 weeks", "reorder_point": -1})
    assert (result.hold, result.fill_rate, result.todays_fill_rate) == (0, 1, 1)


def test_parts_that_are_replaced_together_fail_in_groups(part):
    """Three machines have four each, in two groups that each fail once in 4,380 h."""
    terms = {"lead_time": 1000, "replaced_together": 2}
    result = part(item={"quantity": 4}, settings={"machines": 3}, terms=terms)
    assert result.fill_rate == approx(stats.poisson.cdf(result.hold / 2 - 1, 6 * 1000 / 4380))


def test_untested_devices_draw_as_often_as_a_demand_finds_them(part, answers):
    """Both of a pair have failed after 1.5 mean lives, and the next demand reveals them."""
    pair = {"answers": answers("hidden", "none") | {"H4": "no", "H5": "no"}, "devices": 2}
    result = part(pair | {"life": 8000, "demand_interval": 3000}, terms={"lead_time": 100})
    assert (result.hold, result.fill_rate) == (2, approx(math.exp(-100 / 15_000)))


def test_modes_that_share_a_life_add_their_shares_of_the_demand(analysed, answers):
    item = {"answers": answers("operational", "none"), "life": 876}
    modes = {"share": 0.2, "part": "seal"}, {"share": 0.5, "part": "seal"}, {"share": 0.3}
    (seal,) = analysed(*modes, item=item, parts={"seal": {"price": 1}}).parts
    assert seal.yearly_spend == approx(7)


def test_early_failures_bunch_under_an_age_limit_beyond_the_lead_time(part, answers):
    """With one in store, a repair is short if the unit that the last one fitted failed within a lead time."""
    life = {"shape": 0.5, "scale": 200_000}
    renewed = {"answers": answers("operational", "discard"), "life": life, "interval": 1e8}
    result = part(renewed, settings={"confidence": 0.5}, terms={"lead_time": 8000})
    assert (result.hold, result.fill_rate) == (1, approx(math.exp(-0.2), abs=0.005))


def test_criticality_levels_on_a_sites_own_scales(part):
    """0.7 needs a year is in the band up to 2, and a consequence that the scale lacks has its usual level."""
    scales = {"consequence": ["a", "b", "c", "d", "e"], "needs_a_year_up_to": [0.1, 0.5, 2, 6]}
    levels = part({"life": 8760 / 0.7}, criticality={"scales": scales}).criticality.levels
    assert (levels["consequence"], levels["anticipation"]) == (2, 3)
