import math

import pytest

from rcmexpert.core.errors import InputError
from rcmexpert.logic.formula import Formula


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("2 + 3 * 4 - 6 / 3", 12),
        ("100 - 10 - 1", 89),
        ("64 / 4 / 2", 8),
        ("2 ** 3 ** 2", 512),
        ("10 + -2 ** 2", 6),
        ("2 ** -1", 0.5),
        ("(1 + 2) * 1e2", 300),
        ("min(life / 2, 10 years, 9e9)", 3000),
        ("max(life, 2years) + 30 min", 8000.5),
        ("-life * ln(0.9) + sqrt(16) * exp(1)", -6000 * math.log(0.9) + 4 * math.e),
    ],
)
def test_arithmetic_in_a_year_of_4000_hours(text, hours):
    assert Formula.parse(text).hours({"life": 6000}, 4000) == pytest.approx(hours)


@pytest.mark.parametrize(
    ("interval", "message"),
    [
        ("{formula: \"__import__('os').getcwd()\"}", "there is no function '__import__'"),
        ("{formula: life.real}", r"expected one of \+ - \* / \*\* but found '.'"),
        ("{formula: 9 ** 9 ** 9}", "grows too large"),
        ("{formula: 1 / (2 - 2)}", "divides by zero"),
        ("{formula: sqrt(-1)}", "does not exist"),
        ("{formula: (-8) ** 0.5}", "does not exist"),
        ("{formula: (life + 1}", "a closing bracket at the end"),
        ("{formula: min(life)}", "two or more values"),
        ('{formula: "min(life, 1,000)"}', "could be one number or two"),
        ("{formula: min(life, 2)}", "write a formula in quotes"),
        ("{formula: 3 moons}", "unknown unit 'moons'"),
        ("{formula: " + "(" * 100 + "1" + ")" * 100 + "}", "nested more than 20"),
        ("{formula: " + "1+" * 200 + "1}", "longer than 300"),
        ("{formula: interval_hours / 2}", "known only once the interval is"),
        ("{formula: S * 2}", "not a number"),
        ("0", "not between a minute and 1,000 years"),
        ("-3 weeks", "not between a minute and 1,000 years"),
        ("2000 years", "not between a minute and 1,000 years"),
        ("on_conditon", "did you mean 'on_condition'"),
    ],
)
def test_a_bad_interval_is_refused_at_its_line(rules_of, interval, message):
    with pytest.raises(InputError, match=rf"site\.yaml:4: .*{message}"):
        rules_of(f"extends: moubray\ntasks:\n  mine:\n    interval: {interval}")


def test_the_working_names_each_fact_and_duration_once():
    formula = Formula.parse("min(life / 2, life - 1 year)")
    assert formula.working({"life": 6000}, 4000) == ("min({life} / 2, {life} - {1 year})", (6000, 4000))
