"""Estimated lives, stated priors and `fit_method`, as a study uses them."""

import numpy as np
import openpyxl
import pytest
import yaml
from pytest import approx
from scipy import special, stats

import rcmexpert

COSTS = {"task_cost": 100, "failure_cost": 1000}
GUESS = {"b10": 8000, "b50": 15000}
SHORT_LIVES = [910, 1520, 700, 1100]


@pytest.fixture
def discards(analysed, answers):
    """A mode for each life, each with a discard that is judged by its cost."""

    def worked(*lives, **top):
        modes = ({"answers": answers("operational", "discard"), "life": life, **COSTS} for life in lives)
        return analysed(*modes, **top).modes

    return worked


def texts(result):
    return {finding.id: finding.text for finding in result.findings}


def true_cost(shape, ages):
    """For a scale of 1, a task that costs 1 and a failure that costs 10."""
    hazards = np.minimum(ages, 1e30) ** shape
    return (10 - 9 * np.exp(-hazards)) / special.gamma(1 + 1 / shape) / special.gammainc(1 / shape, hazards)


def test_two_rough_ages_give_the_interval_of_the_life_that_has_them(discards):
    model, ages = stats.weibull_min(2.5, scale=9000), np.linspace(0.2, 0.6, 4000)
    (result,) = discards({"b10": float(model.ppf(0.1)), "b50": float(model.median())})
    assert result.interval_hours == approx(9000 * ages[true_cost(2.5, ages).argmin()], rel=1e-3)


@pytest.mark.parametrize(
    ("life", "words"),
    [
        ({"b10": 8000}, "an estimate needs two of"),
        (GUESS | {"b90": 20000}, "needs only two of"),
        ({"b10": 8000, "b50": 8000}, "must take longer to fail"),
        (GUESS | {"failures": [900]}, "put it under prior"),
        ({"failures": [900], "prior": GUESS, "method": "rrx"}, "a prior needs method: bayes"),
        ({"failures": [900], "distribution": "normal", "method": "bayes"}, "is for the weibull"),
        ({"failures": [900], "entry": [1200]}, "count every age from new"),
    ],
)
def test_figures_that_describe_no_life_are_refused(discards, life, words):
    with pytest.raises(rcmexpert.InputError, match=words):
        discards(life)


def test_a_study_that_names_no_method_keeps_maximum_likelihood(discards):
    shape, _, scale = stats.weibull_min.fit(SHORT_LIVES, floc=0)
    expected = approx({"shape": shape, "scale": scale}, rel=1e-4)
    (stored,) = discards({"failures": SHORT_LIVES})
    new, own = discards(
        {"failures": SHORT_LIVES},
        {"failures": SHORT_LIVES, "method": "mle"},
        settings={"fit_method": "bayes"},
    )
    assert stored.behaviour.estimate.life.parameters == expected
    assert own.behaviour.estimate.life.parameters == expected
    assert new.behaviour.estimate.life.parameters != expected


def test_the_wear_out_verdict_ignores_every_prior_and_says_what_the_task_saves(discards):
    lives = {"failures": [9100, 15200, 6000]}
    results = discards(lives, lives | {"method": "bayes"}, lives | {"prior": GUESS | {"weight": 50}})
    assert len({result.behaviour.estimate.wear_out for result in results}) == 1
    for result in results:
        assert "it is expected to save" in texts(result)["wear-out-not-shown"]


def test_data_correct_an_estimate_step_by_step(discards):
    lives = [6100, 9000, 4200, 7700]
    guessed, some, more, alone = discards(
        GUESS,
        {"failures": lives[:2], "prior": GUESS},
        {"failures": lives, "prior": GUESS},
        {"failures": lives},
    )
    means = [result.behaviour.mean_life for result in (guessed, some, more, alone)]
    assert means == sorted(means, reverse=True)


def test_an_estimate_gives_way_to_more_failures_than_it_is_worth_if_they_contradict_it(discards):
    lives = {"failures": SHORT_LIVES, "method": "bayes"}
    alone, light, heavy = discards(lives, lives | {"prior": GUESS}, lives | {"prior": GUESS | {"weight": 5}})
    assert light.interval_hours == approx(alone.interval_hours)
    assert "The estimate is not used" in texts(light)["prior-conflict"]
    assert "life-estimated" not in texts(light)
    assert heavy.behaviour.mean_life > 2 * alone.behaviour.mean_life
    assert "a compromise" in texts(heavy)["prior-conflict"]


def test_few_failures_cost_less_regret_under_bayes(discards):
    """tests/bench/regret.py has the larger trial."""
    random, shapes = np.random.default_rng(1), np.repeat([0.8, 1, 1.5, 3, 5], 60)
    least = np.array([true_cost(shape, np.geomspace(0.05, 100, 300)).min() for shape in shapes])
    lives = [
        {"failures": (5000 * random.weibull(shape, (3, 5, 10)[trial % 3])).tolist()}
        for trial, shape in enumerate(shapes)
    ]

    def regret(method):
        ages = [mode.interval_hours or np.inf for mode in discards(*lives, settings={"fit_method": method})]
        return np.mean(true_cost(shapes, np.array(ages) / 5000) / least) - 1

    assert regret("bayes") <= 0.7 * regret("mle")


@pytest.fixture
def plant(write_study, answers):
    def write(life):
        mode = {"answers": answers("operational", "discard"), "life": life, "repair": "8 h", "part": "seal"}
        return write_study(mode | COSTS, parts={"seal": {"price": 300, "lead_time": "5 weeks"}})

    return write


@pytest.mark.parametrize(
    "command", ["worksheet", "explain 1A1", "explain seal", "spares", "plan", "ram", "audit"]
)
def test_an_estimate_is_marked_in_every_report(cli, plant, command):
    name, *rest = command.split()
    for life, is_marked in ((GUESS, True), ({"prior": GUESS}, True), ({"shape": 3, "scale": 17000}, False)):
        assert ("estimate" in cli(name, plant(life), *rest).out.casefold()) == is_marked


def test_an_estimate_is_marked_in_every_export(cli, plant, tmp_path):
    study = plant(GUESS)
    assert cli("worksheet", study, "--json").json["modes"][0]["assumed"] == ["life"]
    assert cli("explain", study, "1A1", "--json").json["life_source"]["estimate"] == GUESS
    cli("export", study, "out.html")
    assert "Rests on an estimated life" in (tmp_path / "out.html").read_text("utf-8")
    cli("export", study, "out.xlsx")
    sheets = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert any("an estimate" in str(row) for sheet in sheets for row in sheet.values)


@pytest.mark.parametrize(
    ("arguments", "table"),
    [
        ("new study.yaml", ""),
        ("import history table.csv study.yaml", "Component,Hours\nSeal,900\nSeal,1400\n"),
        ("import worksheet table.csv study.yaml", "Item,Function,Failure mode\nPump,To pump,Seal wears\n"),
        ("import parts table.csv study.yaml", "Part,Price\nSeal,300\n"),
    ],
)
def test_every_new_study_is_written_with_bayes(cli, tmp_path, arguments, table):
    (tmp_path / "table.csv").write_text(table, "utf-8")
    cli(*arguments.split())
    assert yaml.safe_load((tmp_path / "study.yaml").read_text("utf-8"))["settings"]["fit_method"] == "bayes"
