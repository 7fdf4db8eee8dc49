"""On seeded random studies where the formulas' assumptions hold, `plan`, `spares` and `ram` agree with it."""

import math
import random

import pytest

from rcmexpert.numeric.sampling_bounds import SampledMean
from rcmexpert.plant.ram.system import analyse_ram

STUDIES = range(25)


def random_mode(chance, answers):
    """Repairs and tasks are brief, since the formulas let no operating hours pass in them."""
    scale = chance.uniform(3000, 20_000)
    wearing = {"shape": chance.uniform(2, 4), "scale": scale}
    mode = {"repair": 0.5, "failure_cost": chance.uniform(3000, 9000), "task_cost": chance.uniform(30, 300)}
    hidden = {
        "life": 3 * scale,
        "demand_interval": chance.uniform(2000, 20_000),
        "multiple_failure": "economic",
        "multiple_failure_cost": 50_000,
        **chance.choice([{}, {"devices": 2, "common_cause": "10%"}, {"devices": 3, "devices_needed": 2}]),
    }
    checked = {
        "pf_interval": 900,
        "response_time": chance.choice([0, 200]),
        "detection": chance.choice([0.6, 0.9]),
        "planned_repair_cost": 800,
        "interval": chance.uniform(200, 650),
    }
    return mode | chance.choice(
        [
            {"life": wearing, "answers": answers("operational", None)},
            {
                "life": wearing,
                "answers": answers("non_operational", "discard"),
                "devices": chance.choice([1, 2]),
            },
            {
                "life": wearing,
                "answers": answers("operational", "restoration"),
                "interval_method": "minimal_repair",
            },
            {"life": wearing, "answers": answers("safety", "discard"), "tolerable_probability": 0.05},
            {"life": wearing, "answers": answers("operational", "on_condition"), **checked},
            {"answers": answers("hidden", "failure_finding"), **hidden},
            {"answers": answers("hidden", None) | {"H4": "no", "H5": "no"}, **hidden},
            {"answers": answers("hidden", "on_condition"), **hidden, **checked},
            {"answers": answers("hidden", "discard"), **hidden, "life": wearing, "interval": scale / 2},
        ]
    )


@pytest.mark.parametrize("seed", STUDIES)
def test_the_plans_costs_and_risks_hold(plant, played, answers, agrees, seed):
    chance = random.Random(seed)
    items = {
        name: {
            "quantity": chance.randint(1, 3),
            "hours_per_year": chance.choice([3000, 8000]),
            "modes": [random_mode(chance, answers) for _ in range(2)],
        }
        for name in "ab"
    }
    analysis = plant(
        items, settings={"machines": chance.randint(1, 2), "labour_rate": 50, "downtime_cost": 0}
    )
    result = played(analysis).outcomes[0]
    assert agrees(result.cost, sum(mode.a_year(mode.costs.with_task) for mode in analysis.modes), 0.005)
    for mode, simulated in zip(analysis.modes, result.modes, strict=True):
        promised = mode.costs.decided
        assert agrees(simulated.failures, mode.a_year(promised.failures), 0.005), mode.ref
        if simulated.is_hidden:
            assert agrees(simulated.unprotected, promised.unavailability, 0.005), mode.ref
            assert agrees(simulated.multiple_failures, mode.a_year(promised.multiple_failures), 0.005)


@pytest.mark.parametrize("seed", range(8))
def test_modes_that_share_a_life_or_a_task_agree_too(plant, played, answers, agrees, seed):
    chance = random.Random(seed)
    life = {"shape": chance.uniform(2, 4), "scale": 9000}
    discard = {"answers": answers("operational", "discard"), "task_cost": 200, "task": "Replace it"}
    modes = [discard | {"share": 0.3}, discard | {"share": 0.5}, {"answers": answers("operational", None)}]
    derived = {
        "life": {"failures": [round(chance.weibullvariate(9000, 3)) for _ in range(5)], "method": "bayes"}
    }
    derived |= {
        "answers": answers("operational", "discard"),
        "task_duration": 0.5,
        "repair": 4,
        "interval": 4000,
    }
    items = {"a": {"life": life, "repair": 1, "failure_cost": 4000, "modes": modes}, "b": [derived]}
    analysis = plant(items, settings={"labour_rate": 60, "downtime_cost": 900})
    result = played(analysis, 1500).outcomes[0]
    assert agrees(result.cost, sum(mode.a_year(mode.costs.with_task) for mode in analysis.modes), 0.003)
    for mode, simulated in zip(analysis.modes, result.modes, strict=True):
        assert agrees(simulated.failures, mode.a_year(mode.costs.decided.failures), 0.003)


@pytest.mark.parametrize("seed", STUDIES)
def test_the_advised_stock_has_its_fill_rate(plant, played, answers, agrees, seed):
    """The formulas let a unit age while it waits, so there are many units and the waits are short."""
    chance = random.Random(seed)
    part = chance.choice(
        [
            {"lead_time": 400},
            {"lead_time": 300, "price": 20, "order_cost": 90, "holding_rate": 0.2},
            {"lead_time": 300, "replaced_together": 4},
            {"repairable": "yes", "turnaround": 300, "lead_time": 1200, "scrap_rate": 0.2},
        ]
    )
    modes = [
        {
            "life": {"shape": chance.choice([1, 2.5]), "scale": chance.uniform(20_000, 40_000)},
            "repair": 0.1,
            "part": {"seal": chance.choice([1, 2])},
            "answers": answers("safety", task),
            "interval": 15_000,
        }
        for task in ("discard", chance.choice(["discard", "restoration"]))
    ]
    settings = {"wear_when_stopped": "yes", "confidence": chance.choice([0.8, 0.95])}
    analysis = plant({"a": {"quantity": 40, "modes": modes}}, parts={"seal": part}, settings=settings)
    simulated, promised = (
        played(analysis, 100).outcomes[0].parts[0].fill_rate,
        analysis.parts[0].advice.fill_rate,
    )
    if "repairable" in part and analysis.modes[1].task == "restoration":
        # Restorations that had to wait stay apart from then on, so a real pool does a little better.
        assert promised <= simulated.high <= promised + 0.04
    else:
        assert agrees(simulated, promised, 0.004)


def test_a_part_known_only_by_its_issues_has_its_fill_rate_and_its_cost(plant, played, agrees):
    part = {"issues_per_year": 30, "lead_time": 900, "price": 80, "holding_rate": 0.25, "order_cost": 60}
    items = {"a": {"life": 1000, "repair": 1, "failure_cost": 0}}
    analysis = plant(items, parts={"gasket": part | {"stockout_cost": 500}})
    result, advice = played(analysis).outcomes[0], analysis.parts[0].advice
    assert agrees(result.parts[0].fill_rate, advice.fill_rate)
    assert agrees(result.cost, advice.yearly_cost)


@pytest.mark.parametrize("seed", STUDIES)
def test_rams_availability_and_stops_hold(plant, played, agrees, random_block, seed):
    chance = random.Random(seed)
    items = {
        name: {
            "life": {"shape": chance.uniform(0.8, 3), "scale": chance.uniform(800, 3000)},
            "repair": {"distribution": "lognormal", "mu": math.log(chance.uniform(30, 150)), "sigma": 0.6},
            "quantity": chance.randint(1, 2),
        }
        for name in "abcdef"
    }
    analysis = plant(items, system=random_block(chance, list(items)), settings={"wear_when_stopped": "yes"})
    result, system = played(analysis, 150).outcomes[0], analyse_ram(analysis).system
    assert agrees(result.availability, system.inherent.value)
    assert agrees(result.stops, 8760 * system.inherent.value / system.mtbf)
    assert agrees(SampledMean(*[result.lost.total] * 3), 8760 * (1 - result.availability.value), 1e-6)
