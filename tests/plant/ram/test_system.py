"""RAM figures against a publication, enumeration and simulation."""

import itertools
import json
import math
import random
from datetime import datetime, timedelta

import numpy as np
import pytest
from pytest import approx

from rcmexpert.analysis.analyse import analyse
from rcmexpert.analysis.study import load_study
from rcmexpert.core.errors import InputError
from rcmexpert.files.bundled import EXAMPLES
from rcmexpert.plant.ram.system import analyse_ram


@pytest.fixture
def ram(tmp_path):
    def ram(items, at=100, **more):
        path = tmp_path / "study.yaml"
        path.write_text(json.dumps({"format": 1, "items": items, **more}, indent=1))
        return analyse_ram(analyse(load_study(path)), at)

    return ram


def unit(life, repair=10, **more):
    return {"life": {"mean": life}, "repair": {"mean": repair}, **more}


def found(result):
    return {(finding.id, finding.ref) for finding in result.findings}


def cnc(at=None):
    result = analyse_ram(analyse(load_study(EXAMPLES / "cnc-machine.yaml")), at)
    return result, [*result.items.values(), result.system]


def percents(chances):
    return [round(100 * chance, 2) for chance in chances]


# Published by A. Radhwa, J. Alhilman and E. Budiasih, Telkom University: hydraulic, coolant, spindle, system.
@pytest.mark.parametrize(
    ("at", "published"),
    [
        (8, [99.92, 99.36, 99.66, 98.94]),
        (80, [98.14, 95.11, 96.63, 90.19]),
        (680, [69.14, 71.35, 74.53, 36.77]),
    ],
)
def test_published_reliability(at, published):
    assert percents(row.reliability for row in cnc(at)[1]) == published


@pytest.mark.parametrize(
    ("time", "published"), [(1, [12.72, 9.03, 3.99]), (4, [86.77, 75.95, 45.20]), (8, [99.96, 99.60, 90.09])]
)
def test_published_maintainability(time, published):
    result, rows = cnc()
    column = result.repair_times.table.index(time)
    assert percents(row.repaired.table[column] for row in rows[:3]) == published


def test_published_availability():
    result, rows = cnc()
    assert percents(row.inherent.value for row in rows) == [99.81, 99.88, 99.80, 99.49]
    # The three inputs are themselves rounded to 0.005%.
    assert 100 * result.system.operational.value == approx(98.89, abs=0.015)
    assert (result.reliability_gain.items, result.availability_gain.items) == (("hydraulic",), ("spindle",))


def random_diagram(rng, names):
    if len(names) == 1:
        return names[0]
    cuts = [0, *sorted(rng.sample(range(1, len(names)), rng.randint(1, len(names) - 1))), len(names)]
    members = [random_diagram(rng, names[start:end]) for start, end in itertools.pairwise(cuts)]
    return rng.choice(
        [{"series": members}, {"parallel": members}, {"k": rng.randint(1, len(members)), "of": members}]
    )


def works(node, up):
    if isinstance(node, str):
        return up[node]
    members = node.get("series") or node.get("parallel") or node["of"]
    return sum(works(member, up) for member in members) >= node.get(
        "k", len(members) if "series" in node else 1
    )


def states(chances):
    for flags in itertools.product((True, False), repeat=len(chances)):
        up = dict(zip(chances, flags, strict=True))
        yield up, math.prod(chance if up[name] else 1 - chance for name, chance in chances.items())


def enumerated(diagram, chances):
    return sum(chance for up, chance in states(chances) if works(diagram, up))


@pytest.mark.parametrize("seed", range(25))
def test_nested_diagrams_agree_with_enumeration(ram, seed):
    rng = random.Random(seed)
    means = {f"i{n}": (rng.uniform(50, 500), rng.uniform(10, 80)) for n in range(rng.randint(2, 7))}
    diagram = random_diagram(rng, list(means))
    result = ram({name: unit(*pair) for name, pair in means.items()}, system=diagram)

    surviving = {name: math.exp(-100 / life) for name, (life, _) in means.items()}
    available = {name: life / (life + repair) for name, (life, repair) in means.items()}
    assert result.system.reliability == approx(enumerated(diagram, surviving))
    assert result.system.inherent.value == approx(enumerated(diagram, available))

    perfect = {name: enumerated(diagram, surviving | {name: 1}) for name in means}
    best = max(perfect.values())
    assert result.reliability_gain.reached == approx(best)
    assert set(result.reliability_gain.items) == {name for name in means if perfect[name] > best - 1e-12}

    stops = sum(
        chance / means[name][0]
        for up, chance in states(available)
        for name in means
        if works(diagram, up) and not works(diagram, up | {name: False})
    )
    assert result.system.mtbf == approx(enumerated(diagram, available) / stops)


def test_a_redundant_system_stops_as_a_simulated_one_does(ram):
    item = {"life": {"shape": 3, "scale": 100}, "repair": {"mu": 3, "sigma": 0.5}}
    system = ram(dict.fromkeys("abc", item), system={"k": 2, "of": list("abc")}).system
    rng, cycles = np.random.default_rng(1), 40_000
    spells = np.stack([100 * rng.weibull(3, (3, cycles)), rng.lognormal(3, 0.5, (3, cycles))], axis=2)
    changes = spells.reshape(3, -1).cumsum(axis=1)
    order = np.argsort(changes.ravel())[: 5 * cycles]
    down = np.tile([1, -1], 3 * cycles)[order].cumsum()[:-1] >= 2
    lengths, stops = np.diff(changes.ravel()[order]), np.sum(down[1:] & ~down[:-1])
    assert system.mtbf == approx(lengths[~down].sum() / stops, rel=0.02)
    assert system.mttr == approx(lengths[down].sum() / stops, rel=0.02)
    assert system.repaired.table == ()


def figures(each):
    return [each.mtbf, each.mttr, each.inherent.value, *each.surviving.table, *each.repaired.table]


def test_units_and_modes_are_in_series_as_items_are(ram):
    a, b = {"life": {"shape": 2, "scale": 900}, "repair": "30 h"}, unit(400, 5)
    apart = ram({"a1": a, "b1": b, "a2": a, "b2": b}).system
    together = ram({"x": {"quantity": 2, "modes": {"1A1": a, "1A2": b}}}).items["x"]
    assert figures(together) == approx(figures(apart))


def test_an_items_life_counts_once_and_its_repairs_by_share(ram):
    modes = {"1A1": {"share": 0.75}, "1A2": {"repair": "30 h"}, "1A3": unit(1000, 5)}
    item = ram({"x": unit(1000, 10, modes=modes)}).items["x"]
    assert (item.mtbf, item.reliability) == approx((500, math.exp(-0.2)))
    assert item.mttr == approx((0.75 * 10 + 0.25 * 30 + 5) / 2)


@pytest.mark.parametrize("lifeless", [{}, {"life": {"suspensions": [500, 700]}}])
def test_a_mode_with_no_life_blanks_its_item_and_the_system(ram, lifeless):
    result = ram({"x": {"modes": {"1A1": unit(1000), "1A2": lifeless}}, "y": unit(500)})
    for blank in (result.items["x"], result.system):
        assert (blank.mtbf, blank.mttr, blank.reliability, blank.inherent.value) == (None,) * 4
    assert result.items["y"].mtbf == 500
    assert result.reliability_gain is None
    assert "x/1A2" in next(finding.text for finding in result.findings if finding.id == "no-life")


def test_no_repair_time_leaves_reliability_alone(ram):
    result = ram({"x": {"life": "1000"}, "y": unit(1000)})
    assert (result.system.mtbf, result.system.mttr, result.system.inherent.value) == (500, None, None)
    assert ("no-repair-time", "x") in found(result)


def test_an_item_outside_the_system_is_named_and_does_not_count(ram):
    result = ram({"x": unit(1000), "y": {}}, system="x")
    assert result.system.mtbf == 1000
    assert ("not-in-system", "y") in found(result)


def test_a_study_with_no_items(ram):
    result = ram({})
    assert (result.system.reliability, found(result)) == (None, {("no-items", "")})


def test_fifty_of_a_hundred(ram):
    names = [f"i{n}" for n in range(100)]
    result = ram(dict.fromkeys(names, unit(100 / math.log(2), 1)), system={"k": 50, "of": names})
    assert result.system.reliability == approx(0.5 + math.comb(100, 50) / 2**101)
    assert result.system.mtbf is None
    assert ("stops-too-seldom", "") in found(result)


def test_each_indicator_is_held_against_the_target(ram):
    item = unit(98, 2, operational_availability="97%")
    system = ram({"x": item}, settings={"availability_target": "98%"}).system
    assert (system.inherent.meets_target, system.operational.meets_target) == (True, False)


def test_the_times_stop_where_nothing_is_left_to_show(ram):
    result = ram({"x": unit(100)}, at=1e6)
    assert result.at == 1e6
    assert 0.02**2 < result.system.surviving.curve[-1] < 0.02


def write_log(path, gaps, down):
    now, lines = datetime(2024, 1, 1), ["start,end"]
    for gap in (0, *gaps):
        start = now + timedelta(hours=gap)
        now = start + timedelta(hours=down)
        lines.append(f"{start},{now}")
    path.write_text("\n".join(lines))
    return {"history": path.name}


@pytest.mark.parametrize(("hours_per_year", "available"), [(8760, 0.96), (4380, 0.92), (100, None)])
def test_operational_availability_is_uptime_over_scheduled_time(ram, tmp_path, hours_per_year, available):
    log = write_log(tmp_path / "log.csv", [300, 450, 210], down=10)
    item = {"life": log, "repair": log, "modes": {"1A1": {}, "1A2": {}}}
    result = ram({"x": item}, settings={"hours_per_year": hours_per_year})
    assert result.system.operational.value == approx(available)


def test_a_history_of_only_some_modes_gives_no_operational_availability(ram, tmp_path):
    log = write_log(tmp_path / "log.csv", [300, 450, 210], down=10)
    result = ram({"x": {"modes": {"1A1": {"life": log}, "1A2": unit(500)}}})
    assert result.items["x"].operational.value is None


def test_a_trend_is_carried_to_the_system(ram):
    worsening = {"life": {"failures": [9000, 2000, 700, 300, 100, 80, 30, 20, 10, 5]}}
    result = ram({"x": worsening, "y": unit(500)})
    assert "trend" in result.items["x"].doubts
    assert result.system.doubts == result.items["x"].doubts
    assert result.items["y"].doubts == ()


@pytest.mark.parametrize(
    ("system", "complaint"),
    [
        ("{series: [a, c]}", "unknown item 'c'"),
        ("{k: 3, of: [a, b]}", "k is 3"),
        ("{parallel: [a, {series: [a, b]}]}", "placed twice"),
    ],
)
def test_a_bad_diagram_is_refused_at_its_line(tmp_path, system, complaint):
    path = tmp_path / "study.yaml"
    path.write_text(f"format: 1\nitems: {{a: {{}}, b: {{}}}}\nsystem: {system}\n")
    with pytest.raises(InputError, match=f"study.yaml:3: .*{complaint}"):
        load_study(path)
