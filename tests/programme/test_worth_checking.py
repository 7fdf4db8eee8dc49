"""The guesses that `plan` lists as most worth checking."""

import pytest
from pytest import approx

GUESS = {"b10": 8000, "b50": 15000}


@pytest.fixture
def discard(answers):
    def costing(cost, **inputs):
        costs = {"task_cost": cost, "failure_cost": 10 * cost}
        return {"answers": answers("operational", "discard"), "life": GUESS, **costs, **inputs}

    return costing


@pytest.fixture
def listed(cli, write_study):
    return lambda *modes, **rest: cli("plan", write_study(*modes, **rest), "--json").json["worth_checking"]


def test_harm_comes_first_and_then_the_money_at_stake(listed, cli, discard, answers):
    guard = {"answers": answers("safety", "on_condition"), "pf_interval": 1460, "assumed": "pf_interval"}
    found = listed(*map(discard, (10, 5000, 30, 700, 20, 100)), guard)
    assert [each["refs"] for each in found] == [[f"pump/1A{n}"] for n in (7, 2, 4, 6, 3)]
    assert [each["too_long_against_harm"] for each in found] == [True, False, False, False, False]
    shown = " ".join(cli("plan", "study.yaml").out.split())
    assert "most worth checking The P-F interval (the warning time), for Cause 7 (pump/1A7): 1,460 h" in shown


def test_a_figure_of_the_site_is_listed_once_with_the_loss_on_all_its_modes(listed, answers):
    mode = {"answers": answers("operational", "discard"), "life": {"shape": 3, "scale": 9000}}
    mode |= {"task_cost": 100, "repair": 10}
    settings = {"labour_rate": 10, "downtime_cost": 400, "assumed": "downtime_cost"}
    (one,), (three,) = listed(mode, settings=settings), listed(mode, mode, mode, settings=settings)
    assert (three["stated_in"], len(three["refs"])) == (["settings"], 3)
    assert three["loss_per_year"] == approx(3 * one["loss_per_year"])


def test_a_guess_that_changes_no_advice_is_not_listed(listed, answers):
    mode = {"answers": answers("operational", "no_maintenance"), "life": GUESS, "failure_cost": 10**6}
    assert listed(mode) == []


def test_a_large_study_says_that_it_tried_only_the_dearest_modes(listed, cli, discard):
    assert listed(*map(discard, range(1, 71)))[0]["refs"] == ["pump/1A70"]
    assert "Of the 70 modes that rest on guesses, the 60" in " ".join(cli("plan", "study.yaml").out.split())
