"""The simulation against published examples, Markov chains and the formulas of queues."""

import math

import pytest
from pytest import approx
from scipy import stats

from rcmexpert.plant.ram.system import analyse_ram

UNIT = {"life": 1000, "repair": 50}
PAIR = {"a": UNIT, "b": UNIT}


def exactly(hours):
    return {"distribution": "normal", "mean": hours, "sd": 1e-5}


def test_the_two_blocks_of_reliawiki(outcome):
    """ReliaWiki, 'Repairable Systems Analysis Through Simulation'."""
    items = {name: {"life": exactly(life), "repair": exactly(10)} for name, life in (("a", 100), ("b", 120))}
    result = outcome(items, runs=3, years=1, starts_new=True, settings={"hours_per_year": 300})
    assert result.stops.value == 4
    assert result.availability.value == approx(0.86667, abs=1e-5)


@pytest.mark.parametrize(
    ("repair", "system", "settings", "availability"),
    [
        (50, {"parallel": ["a", "b"]}, {"crews": 2}, 0.99773243),
        (50, {"parallel": ["a", "b"]}, {"crews": 1}, 0.99547511),
        (50, {"standby": ["a", "b"]}, {"crews": 1}, 0.99762470),
        (exactly(50), {"standby": ["a", "b"]}, {"crews": 1}, 0.99877209),
        (50, {"k": 2, "of": ["a", "b", "c"]}, {"crews": 1, "wear_when_stopped": "yes"}, 0.98648938),
        (50, {"k": 2, "of": ["a", "b", "c"]}, {"crews": 1}, 0.98712446),
    ],
)
def test_markov_chains(outcome, agrees, repair, system, settings, availability):
    items = {name: {"life": 1000, "repair": repair} for name in "abc"[: 2 + ("k" in system)]}
    result = outcome(items, runs=2500, system=system, settings=settings).availability
    assert agrees(result, availability)
    assert result.high - result.low < 0.06 * (1 - availability)


@pytest.mark.parametrize(
    ("spares", "availability"), list(enumerate([0.666667, 0.923077, 0.987342, 0.998420]))
)
def test_stock_outs_follow_erlangs_loss_formula(outcome, agrees, spares, availability):
    pump, part = (
        {"life": 1000, "repair": 1e-4, "part": "seal"},
        {"lead_time": 500, "reorder_point": spares - 1},
    )
    result = outcome({"pump": pump}, policy="current", parts={"seal": part})
    assert agrees(result.availability, availability)
    assert result.lost.for_parts == approx(result.lost.total, rel=1e-3)


def test_fifty_pairs_with_two_crews(outcome, agrees):
    unit = {
        "life": {"shape": 1.8, "scale": 6000},
        "repair": {"distribution": "lognormal", "mu": 2.9957, "sigma": 0.5},
    }
    pairs = [{"parallel": [f"a{pair}", f"b{pair}"]} for pair in range(50)]
    items = {name: unit for pair in pairs for name in pair["parallel"]}
    settings = {"crews": 2, "wear_when_stopped": "yes"}
    result = outcome(items, 1000, 10, starts_new=True, system={"series": pairs}, settings=settings)
    assert agrees(result.availability, 0.99901)


def test_failed_starts_agree_with_the_chain_that_ram_solves(plant, played, agrees):
    items = {"a": UNIT, "b": {"life": 300, "repair": 20}, "c": {"life": 200, "repair": 80}}
    analysis = plant(items, system={"standby": ["a", "b", "c"], "start_failure": "20%"})
    result, system = played(analysis, 1500).outcomes[0], analyse_ram(analysis).system
    assert agrees(result.availability, system.inherent.value)
    assert agrees(result.stops, 8760 / (system.mtbf + system.mttr))
    assert result.lost.total == approx(8760 * (1 - result.availability.value))


def test_machines_that_share_a_crew_are_the_machine_repair_queue(outcome, agrees):
    weights = [math.perm(6, down) * 0.1**down for down in range(7)]
    down = sum(count * weight for count, weight in enumerate(weights)) / sum(weights)
    result = outcome({"a": {"life": 500, "repair": 50}}, settings={"machines": 6, "crews": 1})
    busy = 1 - weights[0] / sum(weights)
    assert agrees(result.availability, 1 - down / 6)
    assert result.crews[0].load == approx(busy, rel=0.01)
    assert result.lost.for_hands == approx(8760 * (down - busy), rel=0.03)


def test_work_that_stops_the_plant_goes_first(outcome, answers):
    """It waits only for the job in hand, however long the queue of other work is."""
    minor = {"life": 2000, "repair": 100, "answers": answers("non_operational", None)}
    items = {"lamp": {"quantity": 60, "modes": [minor]}, "pump": {"life": 1000, "repair": 1}}
    result = outcome(items, runs=100, settings={"crews": 1, "wear_when_stopped": "yes"})
    lamp, pump = result.modes
    assert pump.lost.for_hands / pump.failures.value == approx(100, rel=0.05)
    assert lamp.lost.total == 0


def test_each_trade_has_its_own_queue(outcome):
    def lost_waiting(second):
        items = {
            "a": UNIT | {"done_by": "Fitter"},
            "b": UNIT | {"done_by": "Operator", "repaired_by": second},
        }
        settings = {"crews": {"Fitter": 1, "Electrician": 1}, "wear_when_stopped": "yes"}
        return outcome(items, runs=50, settings=settings).lost.for_hands

    assert lost_waiting("Electrician") == 0 < lost_waiting("fitter")


@pytest.mark.parametrize(
    ("life", "model"),
    [
        ({"shape": 3, "scale": 50_000}, stats.weibull_min(3, scale=50_000)),
        ({"shape": 0.6, "scale": 30_000}, stats.weibull_min(0.6, scale=30_000)),
        ({"shape": 2, "scale": 20_000, "location": 15_000}, stats.weibull_min(2, 15_000, 20_000)),
        ({"distribution": "normal", "mean": 40_000, "sd": 9000}, stats.norm(40_000, 9000)),
        ({"distribution": "lognormal", "mu": 10, "sigma": 0.8}, stats.lognorm(0.8, scale=math.exp(10))),
    ],
)
def test_the_first_year_is_like_any_other_unless_the_plant_starts_new(outcome, agrees, life, model):
    items = {"a": {"life": life, "repair": 1}}
    assert agrees(outcome(items, 40_000, 1).modes[0].failures, 8760 / model.mean())
    new = outcome({"a": {"life": life, "repair": exactly(10**6)}}, 40_000, 3, starts_new=True)
    assert agrees(new.modes[0].failures, model.cdf(3 * 8760) / 3)


def test_good_and_bad_years_are_those_of_a_poisson_count(outcome):
    items = {"a": {"life": 200, "repair": 0.001, "failure_cost": 1}}
    assert outcome(items).cost_of_years == approx(stats.poisson(43.8).ppf([0.1, 0.9]), abs=1)


@pytest.mark.parametrize(("life", "runs"), [(1000, 20), (150_000, 40)])
def test_the_bounds_cover_at_their_stated_rate(plant, played, life, runs):
    """The second plant has only a few stops in all its runs, where bounds may be cautious but not bold."""
    analysis = plant({"a": {"life": life, "repair": 50, "failure_cost": 10}})
    results = [played(analysis, runs, 2, seed=seed).outcomes[0] for seed in range(300)]
    stops = 8760 / (life + 50)
    for name, true in (("availability", life / (life + 50)), ("stops", stops), ("cost", 10 * stops)):
        covered = sum(getattr(each, name).low <= true <= getattr(each, name).high for each in results) / 300
        assert 0.915 <= covered <= (0.985 if life == 1000 else 1)
