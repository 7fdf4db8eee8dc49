"""Fitting plain lists of times."""

import math

import numpy as np
import pytest
from scipy import stats

from rcmexpert.analysis.life.fitting import FitOptions, fit_file, fit_times
from rcmexpert.core.errors import InputError
from rcmexpert.tables.options import HistoryOptions

# A coal mill's conveyor belt (C. I. Sari, Institut Teknologi Sepuluh Nopember, 2020).
BELT = [2640, 1416, 2736, 1032, 4008, 2760, 840]


def ids(result):
    return [finding.id for finding in result.findings]


def test_the_published_belt():
    result = fit_times(BELT, method="rrx")
    assert result.life.parameters == pytest.approx({"shape": 1.9142, "scale": 2511.60}, rel=1e-5)
    assert result.mean.low < result.mean.value == pytest.approx(2228.19, abs=0.005)
    assert (
        result.b10.low
        < result.b10.value
        == pytest.approx(stats.weibull_min.ppf(0.1, 1.9142, 0, 2511.6), 1e-4)
    )
    assert (result.wear_out.verdict, result.trend.verdict, result.findings) == ("shown", "none", ())


def test_mtbf_counts_the_time_still_running():
    # NIST/SEMATECH e-Handbook, 8.4.5.1.
    mtbf = fit_times([100, 200], [500]).mtbf
    assert (mtbf.value, mtbf.low, mtbf.high) == pytest.approx((400, 127, 2251), abs=0.5)


def test_arrays_and_iterators_are_lists():
    assert fit_times(np.array(BELT), iter([900])) == fit_times(BELT, [900.0])


def test_a_stated_shape_rescues_a_history_with_no_fit():
    assert ids(fit_times([900], [400, 400, 850])) == ["no-fit"]
    assert fit_times([900], [400, 400, 850], shape=2).life.scale == pytest.approx(
        math.hypot(900, 400, 400, 850)
    )


def test_no_failures_give_a_lower_bound():
    result = fit_times([], [10, 20, 30])
    assert (result.life, result.mtbf.value, ids(result)) == (None, None, ["no-fit"])
    assert result.mtbf.low == pytest.approx(120 / stats.chi2.ppf(0.95, 2))


@pytest.mark.parametrize(
    ("failures", "distribution", "finding"),
    [
        ([700, 500, 800, 600], "weibull3", "fit-changed"),
        ([1776, 2112, 1872], "best", "best-not-known"),
        ([1776, 2112, 1872], "weibull", "few-failures"),
        ([40, 900, 10, 70, 25, 400], "normal", "negative-lives"),
        ([5000, 900, 300, 100, 40, 20], "weibull", "trend"),
    ],
)
def test_problems_in_the_data_are_findings(failures, distribution, finding):
    assert finding in ids(fit_times(failures, distribution=distribution))


def test_many_units_have_no_order_to_test():
    assert fit_times(sorted(BELT), [500, 500]).trend is None


def test_every_bad_time_is_named():
    with pytest.raises(InputError) as raised:
        fit_times([0, 10, -2, "30", math.nan, True], [math.inf, None])
    places = [problem.message.split()[0] for problem in raised.value.problems]
    assert places == [*(f"failures[{at}]" for at in (0, 2, 3, 4, 5)), "suspensions[0]", "suspensions[1]"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"failures": []}, "no times"),
        ({"failures": 5}, "list of times"),
        ({"suspensions": {500: 10}}, "list of times"),
        ({"distribution": "wiebull"}, "did you mean 'weibull'"),
        ({"method": None}, "not a method"),
        ({"ranks": "mean"}, "kind of ranks"),
        ({"shape": 0}, "shape must be"),
        ({"shape": math.nan}, "shape must be"),
        ({"shape": 2, "distribution": "normal"}, "only for the weibull distribution"),
    ],
)
def test_bad_arguments_are_refused(arguments, words):
    with pytest.raises(InputError, match=words):
        fit_times(**{"failures": BELT} | arguments)


def test_a_brief_report_gives_the_same_figures_for_those_that_fail_most(tmp_path):
    rows = (f"Part {part},{time * 10 + part}\n" for part in range(42) for time in range(1, 3 + (part > 1)))
    (path := tmp_path / "times.csv").write_text("component,hours\n" + "".join(rows))
    whole, brief = (fit_file(path, HistoryOptions(), FitOptions(), brief=each) for each in (False, True))
    assert {group.name: group.mean.value for group in brief.groups} == pytest.approx(
        {group.name: group.mean.value for group in whole.groups if group.name not in ("Part 0", "Part 1")}
    )
