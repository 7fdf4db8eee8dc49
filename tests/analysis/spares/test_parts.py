import math

import pytest
from pytest import approx
from scipy import integrate, stats

YEAR = 8760
WEARS = {"shape": 3, "scale": 4000}


def q(mean):
    return stats.poisson.ppf(0.95, mean)


def ids(result):
    return {finding.id for finding in result.findings}


@pytest.mark.parametrize(  # Putra, Atmaji and Budiasih, Telkom University: jet-dyeing machines
    ("fitted", "together", "life", "stock", "safety_stock"),
    [
        (8, 4, {"shape": 0.600077, "scale": 1119.42}, 469, 272),
        (1, 1, {"distribution": "normal", "mean": 14910.1, "sd": 16938.5}, 10, 11),
        (1, 1, {"shape": 2.47287, "scale": 5552.58}, 26, 27),
        (2, 2, {"shape": 1.24262, "scale": 1601.65}, 141, 150),
    ],
)
def test_published_stocks(part, fitted, together, life, stock, safety_stock):
    result = part(
        {"life": life},
        item={"quantity": fitted},
        terms={"replaced_together": together},
        settings={"machines": 17, "horizon": 5376},
    )
    assert (result.poisson_stock, result.ordering.safety_stock) == (stock, safety_stock)
    assert ("sets-undercounted" in ids(result)) == (fitted > together)


def test_lives_that_vary_widely_get_the_negative_binomial(part):
    life = stats.weibull_min(0.6, scale=1119.42)
    result = part(
        {"life": {"shape": 0.6, "scale": 1119.42}}, item={"quantity": 136}, settings={"horizon": 5376}
    )
    mean, spread = 136 * 5376 / life.mean(), life.var() / life.mean() ** 2
    assert result.quantity == stats.nbinom.ppf(0.95, mean / (spread - 1), 1 / spread)
    assert "poisson-optimistic" in ids(result)


def test_demand_is_pooled_over_modes_items_and_machines(part):
    other = {"quantity": 3, "part": {"seal": 2}, "life": {"mean": YEAR}}
    result = part({}, {"life": {"mean": YEAR}}, items={"fan": other}, settings={"machines": 2})
    assert result.demand == approx(2 * (2 + 1 + 3 * 2))


def test_an_items_life_counts_once(part, answers):
    item = {"life": WEARS, "interval": "2 months"}
    discard = {"life": None, "answers": answers("operational", "discard")}
    one, three = part(discard, item=item), part(discard, discard, discard, item=item)
    assert (three.demand, three.quantity, three.stocks.planned_rate) == approx(
        (one.demand, one.quantity, one.stocks.planned_rate)
    )


def test_an_item_is_discarded_once_in_its_largest_set(part, answers):
    discard = {"life": None, "answers": answers("operational", "discard")}
    result = part(discard, discard | {"part": {"seal": 2}}, item={"life": WEARS, "interval": 500})
    life = stats.weibull_min(3, scale=4000)
    assert result.stocks.planned_rate == approx(2 * life.sf(500) / integrate.quad(life.sf, 0, 500)[0])


def test_a_sites_own_tasks_and_consequences(analysed, tmp_path):
    def under(task, interval):
        (tmp_path / "own.yaml").write_text(
            f"tasks: {{{task}: {{interval: {interval}}}}}\n"
            f"rules: [{{id: a, set: {{consequence: scrap, basis: cost}}}}, {{id: b, decide: {task}}}]\n"
        )
        mode = {"life": WEARS, "part": "seal", "interval": 500, "pf_interval": 2000}
        return analysed(mode, parts={"seal": {"lead_time": 24}}, rules="own.yaml")

    assert under("discard", "age").parts[0].quantity >= YEAR / 500
    assert "discards-not-said" in ids(under("swap", "age"))
    assert under("watch", "on_condition").parts[0].policy == "order_on_demand"


@pytest.mark.parametrize("task", ["discard", "restoration"])
def test_quantity_under_an_age_limit(part, answers, task):
    life = stats.weibull_min(3, scale=4000)
    cycles = YEAR / integrate.quad(life.sf, 0, 2190)[0]
    planned = math.ceil(cycles * life.sf(2190)) if task == "discard" else 0
    result = part({"life": WEARS, "answers": answers("operational", task), "interval": "3 months"})
    assert result.quantity == planned + q(cycles * life.cdf(2190))
    assert result.poisson_stock == q(YEAR / life.mean())


@pytest.mark.parametrize("scrap_rate", [0.25, "25%", {"repaired": 9, "scrapped": 3}])
def test_a_repairable_part(part, scrap_rate):
    terms = {"repairable": True, "scrap_rate": scrap_rate, "turnaround": "1 month"}
    result = part({}, item={"quantity": 10}, terms=terms)
    assert result.poisson_stock == result.quantity == 1 + q(20 / 12) + q(5)


def test_repairable_parts_that_go_in_sets_are_stocked_as_sets(part):
    terms = {"repairable": True, "scrap_rate": 0.25, "turnaround": "1 month"}
    singly = part(terms=terms | {"on_hand": 3})
    in_fours = part({"part": {"seal": 4}}, terms=terms | {"on_hand": 12})
    assert in_fours.quantity == 4 * (1 + q(2 / 12) + q(0.5))
    assert in_fours.covers_horizon == approx(singly.covers_horizon)


def test_a_repairable_part_without_a_scrap_rate_is_not_guessed(part):
    result = part({"repair": 10}, terms={"repairable": True})
    assert (result.demand, result.quantity) == (2, None)
    assert "scrap_rate" in result.working.missing


@pytest.mark.parametrize("demand", [0.001, 1e6])
def test_extreme_demands(part, demand):
    terms = {
        "price": 10,
        "holding_rate": 0.2,
        "order_cost": 50,
        "stockout_cost": 900,
        "lead_time": 100,
        "on_hand": 0,
    }
    result = part({"life": {"mean": YEAR / demand}}, terms=terms)
    assert result.poisson_stock == result.quantity == q(demand)
    assert result.covers_horizon == approx(math.exp(-demand), abs=1e-6)


def test_one_user_without_a_life_leaves_the_demand_blank(part):
    result = part({}, {"life": None})
    assert (result.demand, result.quantity) == (None, None)
    assert "pump/1A2" in next(finding.text for finding in result.findings if finding.id == "missing-input")


def test_a_missing_price_or_lead_time_blanks_only_what_needs_it(part):
    terms = {"price": 100, "lead_time": "3 months", "order_cost": 40, "holding_rate": 0.2}
    whole = part(terms=terms)
    assert whole.advice.policy.order_quantity == whole.ordering.purchase_quantity == 3
    unpriced, undated = part(terms=terms | {"price": None}), part(terms=terms | {"lead_time": None})
    assert (unpriced.hold, unpriced.value_held, unpriced.ordering.purchase_quantity) == (
        1 + q(0.5),
        None,
        None,
    )
    assert (undated.hold, undated.value_held, undated.ordering.purchase_quantity) == (None, None, 3)
    assert unpriced.quantity == undated.quantity == q(2)
    assert "missing-input" in ids(unpriced) & ids(undated)


def test_the_least_cost_policy(part):
    """Snyder and Shen, example 5.8."""
    terms = {
        "price": 100,
        "holding_rate": 0.2,
        "stockout_cost": 150,
        "order_cost": 100,
        "lead_time": "2 years",
    }
    advice = part({"life": {"mean": YEAR / 1.5}}, terms=terms).advice
    assert advice.policy == (3, 5)
    assert advice.yearly_cost == approx(107.9236, abs=1e-4)


def test_todays_stock(part):
    result = part(terms={"on_hand": 2, "lead_time": "3 months", "price": 50})
    assert (result.covers_lead_time, result.covers_horizon) == approx(stats.poisson.cdf(2, [0.5, 2]))
    assert (result.buy_now, result.value_held, result.yearly_spend) == approx(
        (q(0.5) - 1, 50 * (q(0.5) + 1), 100)
    )


@pytest.mark.parametrize(
    ("consequence", "lead_time", "policy", "question"),
    [
        ("operational", "2 weeks", "order_on_demand", None),
        ("non_operational", "2 weeks", "order_on_demand", None),
        ("operational", "3 weeks", "hold", None),
        ("operational", None, "hold", "SUPPLY"),
        ("safety", "1 day", "hold", None),
        ("hidden", "1 day", "hold", None),
    ],
)
def test_anticipation(part, answers, consequence, lead_time, policy, question):
    checked = {"answers": answers(consequence, "on_condition"), "pf_interval": "6 weeks"}
    result = part(checked, terms={"lead_time": lead_time})
    assert (result.policy, result.next_question) == (policy, question)


def test_one_unforeseen_or_undecided_mode_means_holding(part, answers):
    checked = {"answers": answers("operational", "on_condition"), "pf_interval": "6 weeks"}
    for other in ({}, {"answers": {}}):
        assert part(checked, other, terms={"lead_time": 24}).policy == "hold"
    unstudied = {"fan": {"part": "seal", "life": {"mean": YEAR}}}
    assert part(checked, terms={"lead_time": 24}, items=unstudied).policy == "hold"


def test_a_check_that_leaves_no_warning_means_holding(part, answers):
    checked = {"answers": answers("operational", "on_condition"), "pf_interval": "6 weeks"}
    assert part(checked, checked | {"interval": "6 weeks"}, terms={"lead_time": 24}).policy == "hold"


def test_a_part_that_cannot_be_kept_calls_for_a_change(part, answers):
    terms = {"answers": {"KEEP": "no"}}
    economic = part({"life": "50 years"}, terms=terms)
    harmful = part({"life": "50 years", "answers": answers("safety", "on_condition")}, terms=terms)
    assert (economic.policy, harmful.policy) == ("order_on_demand", "hold")
    assert "supply-must-change" in ids(economic)
    assert "design-must-change" in ids(harmful)


def test_price_levels_need_bands_in_the_studys_currency(part):
    terms = {"price": 500, "levels": {"stockout": 3}}
    assert part(terms=terms, settings={"currency": "EUR"}).criticality.index is None
    assert part(terms=terms, settings={"currency": "IDR"}).criticality.levels["price"] == 1
    own = {"weights": [0.4, 0.3, 0.2, 0.1], "scales": {"price_up_to": [10, 100, 500, 1000]}}
    criticality = part(terms=terms, criticality=own).criticality
    assert criticality.levels == {"consequence": 2, "anticipation": 5, "stockout": 3, "price": 3}
    assert (criticality.index, criticality.class_name) == (3.2, "medium")
