"""What a wrong guess would do. Each trial must equal the study with that figure really changed."""

import math

import pytest
from pytest import approx
from scipy import special

GUESS = {"b10": 8000, "b50": 15000}
WEARS = {"shape": 3, "scale": 10000}
COSTS = {"task_cost": 100, "failure_cost": 1000}
LIVES = {"failures": [9100, 15200]}


@pytest.fixture
def discard(answers):
    return {"answers": answers("operational", "discard"), "life": WEARS, **COSTS}


@pytest.fixture
def tried(cli, write_study):
    def by_input(*modes, ref="1A1", **rest):
        found = cli("explain", write_study(*modes, **rest), ref, "--json").json["sensitivity"]
        return {each["input"]: each for each in found}

    return by_input


def computed(effect):
    return [trial["computed_hours"] for trial in effect["trials"]]


@pytest.mark.parametrize(
    ("name", "inputs", "changed"),
    [
        ("failure_cost", {"assumed": "failure_cost"}, lambda k: {"failure_cost": 1000 * k}),
        ("life", {"life": GUESS}, lambda k: {"life": {"b10": 8000 * k, "b50": 15000 * k}}),
        ("life.shape", {"assumed": "life"}, lambda k: {"life": WEARS | {"shape": 3 * k}}),
        (
            "life",
            {"life": {"mu": 9, "sigma": 0.3}, "assumed": "life"},
            lambda k: {"life": {"mu": 9 + math.log(k), "sigma": 0.3}},
        ),
        (
            "life.prior",
            {"life": LIVES | {"prior": GUESS}},
            lambda k: {"life": LIVES | {"prior": {"b10": 8000 * k, "b50": 15000 * k}}},
        ),
        (
            "per_task.discard.task_cost",
            {"per_task": {"discard": {"task_cost": 50}}, "assumed": "task_cost"},
            lambda k: {"per_task": {"discard": {"task_cost": 50 * k}}},
        ),
    ],
)
def test_a_trial_is_the_study_with_that_figure_changed(tried, analysed, discard, name, inputs, changed):
    expected = [analysed(discard | changed(factor)).modes[0].interval_hours for factor in (0.5, 2)]
    assert computed(tried(discard | inputs)[name]) == approx(expected)


def test_guesses_are_found_on_the_item_in_the_settings_and_on_a_part(tried, analysed, answers):
    mode = {"answers": answers("operational", "discard"), "part": "seal", "task_duration": 1}

    def study(repair=20, downtime=300, price=200):
        return {
            "item": {"life": WEARS, "repair": repair, "assumed": "repair"},
            "settings": {"labour_rate": 50, "downtime_cost": downtime, "assumed": "downtime_cost"},
            "parts": {"seal": {"price": price, "assumed": "price"}},
        }

    found = tried(mode, mode, **study())
    doubled = {"repair": study(repair=40), "downtime_cost": study(downtime=600), "price": study(price=400)}
    assert found.keys() == doubled.keys()
    for name, changed in doubled.items():
        assert computed(found[name])[1] == approx(analysed(mode, mode, **changed).modes[0].interval_hours)


def test_the_guess_that_moves_the_interval_most_comes_first(tried, cli, discard):
    found = tried(discard | {"life": GUESS, "repair": 4, "assumed": ["repair", "failure_cost"]})
    assert [(name, each["changes_advice"]) for name, each in found.items()] == [
        ("life", True),
        ("failure_cost", True),
        ("repair", False),
    ]
    shown = " ".join(cli("explain", "study.yaml", "1A1").out.split())
    assert "Check first: the estimated life" in shown
    assert "does not change with: the repair time" in shown


def test_a_guess_on_which_the_task_stands_or_falls_comes_before_it(tried, discard):
    found = tried(discard | {"life": GUESS, "task_cost": 550, "assumed": "failure_cost"})
    assert (next(iter(found)), computed(found["failure_cost"])[0]) == ("failure_cost", None)


def test_the_loss_is_the_cost_of_the_planned_interval_above_that_of_the_right_one(tried, analysed, discard):
    def yearly(age, scale=5000):
        hazard = (age / scale) ** 3
        service = scale * special.gamma(4 / 3) * special.gammainc(1 / 3, hazard)
        return 8760 * (1000 - 900 * math.exp(-hazard)) / service

    planned = analysed(discard).modes[0].scheduled_hours
    shorter = tried(discard | {"assumed": "life"})["life"]["trials"][0]
    assert shorter["loss_per_year"] == approx(yearly(planned) - yearly(shorter["scheduled_hours"]))


def test_only_a_shorter_interval_against_harm_is_called_too_long(tried, answers):
    for consequence, expected in (("safety", [True, False]), ("operational", [False, False])):
        mode = {
            "answers": answers(consequence, "on_condition"),
            "pf_interval": 1460,
            "assumed": "pf_interval",
        }
        assert [trial["too_long_against_harm"] for trial in tried(mode)["pf_interval"]["trials"]] == expected


def test_near_100_percent_the_remainder_is_halved_or_doubled(tried, answers):
    mode = {"answers": answers("hidden", "failure_finding"), "life": {"mean": 100000}, "availability": "99%"}
    assert computed(tried(mode | {"assumed": "availability"})["availability"]) == approx([4000, 1000])


def test_a_share_that_would_leave_nothing_for_the_other_modes_is_not_tried(tried, discard):
    own = {name: value for name, value in discard.items() if name != "life"}
    modes = own | {"share": "30%", "assumed": "share"}, own | {"share": "60%"}, own
    assert [trial["factor"] for trial in tried(*modes, item={"life": WEARS})["share"]["trials"]] == [0.5]


def test_nothing_is_tried_where_nothing_is_guessed(tried, discard):
    assert tried(discard) == {}


def test_the_stock_of_a_part_is_tried_too(tried, analysed, answers):
    def study(life=4000, lead_time=2000):
        mode = {"answers": answers("operational", "no_maintenance"), "part": "seal"}
        part = {"price": 20, "lead_time": lead_time, "assumed": "lead_time"}
        mode["life"] = {"b10": life, "b50": 2 * life}
        return mode, {"item": {"quantity": 40}, "parts": {"seal": part}}

    mode, rest = study()
    found = tried(mode, ref="seal", **rest)
    for name, (mode, rest) in (("life", study(life=8000)), ("lead_time", study(lead_time=4000))):
        assert found[name]["trials"][1]["hold"] == analysed(mode, **rest).parts[0].hold
    assert found["life"]["trials"][1]["hold"] < found["lead_time"]["trials"][1]["hold"]
