"""Figures as people type them."""

import pytest

from rcmexpert.interview.figures import Ambiguous
from rcmexpert.interview.inputs import prompt_for
from rcmexpert.study.model import Mode

MODE = ("items", "pump", "modes", "1A1")


@pytest.fixture
def prompt(opened):
    def at(name, **settings):
        return opened({}, settings=settings).prompt_at((*MODE, name), prompt_for(Mode, name))

    return at


@pytest.mark.parametrize(
    ("name", "typed"),
    {
        "task_cost": {
            "$1,200": "1200",
            "50k": "50000",
            "1,5": "1.5",
            "1,5k": "1500",
            "$1.2M": "1200000",
            "1.234,50 €": "1234.5",
            "1,234.50": "1234.5",
            "Rp 2.700.000": "2700000",
            "12 500": "12500",
            "1,20,000": "120000",
            "about 60 USD/h": "60",
            "0,125": "0.125",
            "0": "0",
        },
        "interval": {
            "1,5 years": "1.5 years",
            "10k": "10000",
            "10k hours": "10000 hours",
            "every 3 months": "3 months",
            "a week": "1 week",
            "once a year": "1 year",
            "twice a year": "6 months",
            "quarterly": "3 months",
            "1.125": "1.125",
        },
        "task_duration": {
            "1h30": "90 min",
            "1:30": "90 min",
            "2 h 5 min": "125 min",
            "half an hour": "0.5 hour",
        },
        "availability": {
            "99,5 %": "99.5%",
            "95": "95%",
            "0,9": "0.9",
            "1 in 10,000": "0.0001",
            "1/50": "0.02",
        },
        "share": {"3": "3", "12,5 %": "12.5%"},
        "life": {
            "1,5 years": {"mean": "1.5 years"},
            "weibull 2,5 14k": {"distribution": "weibull", "shape": "2.5", "scale": "14000"},
            "1200,1850,990": {"failures": ["1200", "1850", "990"]},
            "1200\t1850\t990": {"failures": ["1200", "1850", "990"]},
            "3 years, 5 years": {"failures": ["3 years", "5 years"]},
            "1200 1850 400+": {"failures": ["1200", "1850"], "suspensions": ["400"]},
            "Hours\r\n12 500\r\n990,5\r\n\r\n": {"failures": ["12500", "990.5"]},
            "Age (days)\n12\n30+": {"failures": ["12 days"], "suspensions": ["30 days"]},
            "Time\tStatus\n1200\tF\n400\tS": {"failures": ["1200"], "suspensions": ["400"]},
        },
    }.items(),
)
def test_what_has_one_meaning_is_read(prompt, name, typed):
    assert {text: prompt(name).read(text) for text in typed} == typed


@pytest.mark.parametrize(
    ("name", "text", "meanings"),
    [
        ("task_cost", "1,200", ["1200", "1.2"]),
        ("task_cost", "1.234", ["1234", "1.234"]),
        ("task_cost", "5-10k", ["5000", "10000"]),
        ("interval", "12.500", ["12500", "12.5"]),
        ("interval", "every shift", ["8 h", "12 h"]),
        ("interval", "6 m", ["6 min", "6 months"]),
        ("interval", "biweekly", ["2 weeks", "3.5 days"]),
        ("pf_interval", "2-3 weeks", ["2 weeks", "3 weeks"]),
        ("tolerable_miss", "1", ["1%"]),
        ("life", "14 500", [{"mean": "14500"}, {"failures": ["14", "500"]}]),
        ("life", "1,200\n950", [{"failures": ["1200", "950"]}, {"failures": ["1.2", "950"]}]),
    ],
)
def test_what_has_several_is_asked_and_each_reading_settles_it(prompt, name, text, meanings):
    with pytest.raises(Ambiguous) as doubt:
        prompt(name).read(text)
    assert [prompt(name).read(each) for each in doubt.value.readings[: len(meanings)]] == meanings


def test_what_was_understood_is_said_back(prompt):
    assert prompt("task_cost", currency="USD").understood("$1,200") == "Understood as 1,200 USD."
    assert "6 months (2,000 operating hours)" in prompt("interval", hours_per_year=4000).understood(
        "6 months"
    )
    assert prompt("task_duration").understood("15") == "Understood as 15 hours."
    assert "2 failures at 5 operating hours; 9 operating hours" in prompt("life").understood("5; 9; 7+")
    assert prompt("done_by").understood("50k") == ""


def test_what_would_be_misread_is_refused(prompt):
    with pytest.raises(ValueError, match="nothing is converted"):
        prompt("task_cost", currency="USD").read("€100")
    with pytest.raises(ValueError, match="one column"):
        prompt("life").read("1\t1200\n2\t950")
    with pytest.raises(ValueError, match="zero or more"):
        prompt("task_cost").read("-5")


def test_piped_figures_are_read_as_a_study_writes_them(prompt):
    assert prompt("task_cost").read("1.200", piped=True) == "1.200"
    with pytest.raises(ValueError, match="no thousands separators"):
        prompt("task_cost").read("1,200", piped=True)
