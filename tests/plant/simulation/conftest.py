import json

import pytest

from rcmexpert.analysis.analyse import analyse
from rcmexpert.analysis.study import load_study
from rcmexpert.plant.simulation.simulate import SimulationOptions, simulate


@pytest.fixture
def plant(tmp_path):
    """The analysis of a study with these items. An item that is a list has those modes."""

    def described(item):
        if not isinstance(item, list) and "modes" not in item:
            return item
        own = {"modes": item} if isinstance(item, list) else item
        modes = {f"1A{n}": {"cause": f"Cause {n}"} | mode for n, mode in enumerate(own["modes"], 1)}
        return own | {"functions": {"1": "To run"}, "failures": {"1A": "Stops"}, "modes": modes}

    def analysed(items, **top):
        path = tmp_path / "plant.yaml"
        items = {name: described(item) for name, item in items.items()}
        path.write_text(json.dumps({"format": 1, "items": items, **top}, indent=1))
        return analyse(load_study(path))

    return analysed


@pytest.fixture
def played():
    def play(analysis, runs=400, years=20, policy="decided", **options):
        return simulate(analysis, SimulationOptions(years, runs, policy=policy, **options))

    return play


@pytest.fixture
def outcome(plant, played):
    def of(items, runs=400, years=20, policy="decided", starts_new=False, **top):
        return played(plant(items, **top), runs, years, policy, starts_new=starts_new).outcomes[0]

    return of


@pytest.fixture
def agrees():
    """Whether a figure lies within twice the 95% bounds, which a right one misses once in 10,000 times."""

    def within(bounded, expected, slack=0.0):
        value, low, high = bounded
        margin = slack * abs(expected)
        return 2 * low - value - margin <= expected <= 2 * high - value + margin

    return within


@pytest.fixture
def random_block():
    def block(chance, names, standby=False):
        if len(names) == 1:
            return names[0]
        cuts = sorted(chance.sample(range(1, len(names)), chance.randint(1, min(2, len(names) - 1))))
        members = [block(chance, names[a:b], standby) for a, b in zip([0, *cuts], [*cuts, None], strict=True)]
        forms = [{"series": members}, {"parallel": members}, {"k": 2, "of": members}]
        return chance.choice(forms + [{"standby": members, "start_failure": 0.3}] * standby)

    return block
