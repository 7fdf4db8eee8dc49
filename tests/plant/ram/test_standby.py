"""Standby blocks in the RAM analysis, against the textbook formulas."""

import json
import math

import pytest
from pytest import approx

from rcmexpert.analysis.analyse import analyse
from rcmexpert.analysis.study import load_study
from rcmexpert.core.errors import InputError
from rcmexpert.plant.ram.system import analyse_ram

PUMP = {"life": 1000, "repair": 50}


@pytest.fixture
def ram(tmp_path):
    def ram(system, at=800, **items):
        path = tmp_path / "study.yaml"
        path.write_text(json.dumps({"format": 1, "items": items, "system": system}, indent=1))
        return analyse_ram(analyse(load_study(path)), at)

    return ram


def test_identical_units_follow_erlang(ram):
    """The reliability is that of an Erlang life, and the unavailability is Erlang's loss formula."""
    pump = {"life": 1000, "repair": {"distribution": "lognormal", "mu": math.log(50) - 0.125, "sigma": 0.5}}
    system = ram({"standby": ["a", "b", "c"]}, a=pump, b=pump, c=pump).system
    terms = [0.05**count / math.factorial(count) for count in range(4)]
    assert system.reliability == approx(math.exp(-0.8) * (1 + 0.8 + 0.8**2 / 2))
    assert 1 - system.inherent.value == approx(terms[-1] / sum(terms))
    assert system.mttr == approx(50 / 3)


def test_unlike_units_with_a_start_that_can_fail(ram):
    result = ram({"standby": ["a", "b"], "start_failure": "10%"}, a=PUMP, b={"life": 400, "repair": 50})
    first, second = 1 / 1000, 1 / 400
    taken_over = first / (second - first) * (math.exp(-first * 800) - math.exp(-second * 800))
    assert result.system.reliability == approx(math.exp(-first * 800) + 0.9 * taken_over)


def test_failed_starts_stop_the_block(ram):
    """By the balance of the states with none, one and both of the units down."""
    system = ram({"standby": ["a", "b"], "start_failure": "10%"}, a=PUMP, b=PUMP).system
    one = 0.05
    both = (0.1 * 0.05 + one * 0.05) / 2
    assert 1 - system.inherent.value == approx(both / (1 + one + both))


def test_a_standby_block_is_one_member_of_a_series(ram):
    result = ram(
        {"series": ["tank", {"standby": ["a", "b"]}]}, tank={"life": 9000, "repair": 9}, a=PUMP, b=PUMP
    )
    assert result.system.inherent.value == approx(1000 / 1001 * 1.05 / (1.05 + 0.05**2 / 2))
    assert "not-in-system" not in {finding.id for finding in result.findings}


@pytest.mark.parametrize(
    ("standby", "has_reliability"),
    [
        ({"life": {"shape": 2, "scale": 1000}, "repair": 50}, False),
        ({"life": 1000, "repair": {"distribution": "normal", "mean": 20, "sd": 1}}, True),
    ],
)
def test_without_a_formula_it_points_to_the_simulation(ram, standby, has_reliability):
    result = ram({"standby": ["a", "b"]}, a=PUMP, b=standby)
    assert result.system.inherent.value is None
    assert (result.system.reliability is not None) == has_reliability
    assert ["simulate" in each.text for each in result.findings if each.id.startswith("standby")] == [True]


@pytest.mark.parametrize(
    ("system", "message"),
    [
        ({"standby": ["a"]}, "at least one more"),
        ({"standby": ["a", "c"]}, "unknown item 'c'"),
        ({"standby": ["a", "b"], "start_failure": "100%"}, "below 100%"),
        ({"parallel": ["a", "b"], "start_failure": "1%"}, "standby"),
    ],
)
def test_a_wrong_standby_block_is_refused(ram, system, message):
    with pytest.raises(InputError, match=message):
        ram(system, a=PUMP, b=PUMP)


def test_the_plan_says_that_it_counts_a_standby_as_running(analysed):
    def named(**own):
        spare = {"modes": {"1A1": {"life": 900}}, **own}
        findings = analysed({}, items={"spare": spare}, system={"standby": ["pump", "spare"]}).findings
        return [each.ref for each in findings if each.id == "standby-counted-running"]

    assert (named(), named(hours_per_year=200)) == (["spare"], [])
