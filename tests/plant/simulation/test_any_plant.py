"""Seeded plants that mix every feature, however oddly. After a change to the kernel, run these once with
NUMBA_BOUNDSCHECK=1 and a NUMBA_CACHE_DIR of its own, which turns a stray index into an error."""

import json
import random

import pytest
from pytest import approx

from rcmexpert.report.json.simulation import simulation_json
from rcmexpert.report.views.simulation import simulation_view

KINDS = ["on_condition", "restoration", "discard", "failure_finding"]


def some(chance, **choices):
    return {key: chance.choice(values) for key, values in choices.items() if chance.random() < 0.6}


def random_mode(chance, answers):
    scale = chance.choice([300, 3000])
    consequence = chance.choice(["hidden", "hidden", "safety", "operational", "non_operational"])
    task = chance.choice([*KINDS[: 3 + (consequence == "hidden")], None])
    return {
        "answers": answers(consequence, task),
        "life": chance.choice([scale, {"shape": 3, "scale": scale}, {"b10": scale / 3, "b50": scale}]),
        "repair": chance.choice([1, 40, 400]),
        "interval": chance.choice([50, 500]),
    } | some(
        chance,
        pf_interval=[100, 2000],
        detection=[0.5, 1],
        task_duration=[1, 60],
        needs_stop=["yes", "no"],
        part=["p", {"p": 2, "q": 1}],
        devices=[1, 2, 3],
        common_cause=[0.2],
        demand_interval=[100, 9000],
        shared_task=["round"],
        interval_method=["minimal_repair"],
    )


@pytest.mark.parametrize("seed", range(30))
def test_every_lost_hour_is_charged_to_one_mode(plant, played, answers, random_block, seed):
    chance = random.Random(seed)
    items = {name: [random_mode(chance, answers) for _ in range(2)] for name in "abcd"}
    stock = {
        "reorder_point": [-1, 3],
        "order_quantity": [5],
        "repairable": ["yes", "no"],
        "scrap_rate": [0.3],
    }
    parts = {name: {"lead_time": 500} | some(chance, **stock) for name in "pq"}
    today = {
        "PM": {"kind": chance.choice(KINDS), "interval": 300, "duration": 9, "covers": ["a/1A1", "b/1A2"]}
    }
    settings = some(chance, crews=[1, 2], machines=[2], wear_when_stopped=["yes"])
    system = random_block(chance, list(items), standby=True)
    analysis = plant(items, parts=parts, current_tasks=today, settings=settings, system=system)
    result = played(analysis, 8, 2.5, policy=None, starts_new=seed % 3 == 0)
    for outcome in result.outcomes:
        down = (1 - outcome.availability.value) * 8760 * analysis.study.model.settings.machines
        assert outcome.lost.total == approx(down, abs=1e-6)
        assert min(min(mode.lost) for mode in outcome.modes) > -1e-6
    assert json.dumps(simulation_json(result), allow_nan=False)
    assert simulation_view(result).blocks_for("terminal")
