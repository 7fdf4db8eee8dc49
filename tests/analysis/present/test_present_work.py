import pytest
from scipy import integrate, stats

from rcmexpert.analysis.present.outcomes import effect_of
from rcmexpert.analysis.present.tasks import costed_tasks, tasks_by_mode

RATES = {"labour_rate": 50, "downtime_cost": 200}
WEARS = {"life": {"shape": 3, "scale": 10000}, "repair": "4 h", "part": "seal"}


def test_a_replacement_costs_its_time_and_part_and_is_put_off_by_a_failure(analysed, answers):
    task = {"kind": "discard", "interval": 8000, "duration": "2 h", "covers": "pump/1A1", "done_by": "Fitter"}
    analysis = analysed(
        WEARS | {"answers": answers("operational", "no_maintenance")},
        settings=RATES,
        parts={"seal": {"price": 300}},
        current_tasks={"PM-1": task},
    )
    (costed,) = costed_tasks(analysis)
    life = stats.weibull_min(3, scale=10000)
    cycle = integrate.quad(life.sf, 0, 8000)[0]
    assert (costed.cost_each, costed.trade, costed.needs_stop) == (800, "Fitter", True)
    assert costed.parts == {"seal": 1}
    assert costed.cost_a_year(8000) == pytest.approx(8760 * 800 * life.sf(8000) / cycle)
    assert effect_of(analysis.modes[0], costed.on_modes).failures == pytest.approx(life.cdf(8000) / cycle)


def test_a_task_on_several_modes_is_paid_for_once_and_falls_on_fixed_dates(analysed, answers):
    mode = WEARS | {"answers": answers("operational", "no_maintenance")}
    task = {"kind": "discard", "interval": "1 year", "duration": "2 h", "covers": ["pump/1A1", "pump/1A2"]}
    analysis = analysed(mode, mode, settings=RATES, parts={"seal": {"price": 300}}, current_tasks={"A": task})
    tasks = costed_tasks(analysis)
    assert tasks[0].cost_a_year(8760) == pytest.approx(800)
    assert list(tasks_by_mode(tasks)) == ["pump/1A1", "pump/1A2"]


def test_a_check_is_credited_only_where_the_mode_has_a_warning_time(analysed, answers):
    mode = WEARS | {"answers": answers("operational", "no_maintenance")}
    task = {"kind": "on_condition", "interval": "1 week", "covers": ["pump/1A1", "pump/1A2"]}
    analysis = analysed(
        mode, mode | {"pf_interval": "1 month"}, parts={"seal": {}}, current_tasks={"A": task}
    )
    assert [each.is_credited for each in costed_tasks(analysis)[0].on_modes] == [False, True]
