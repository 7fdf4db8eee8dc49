"""No input ends in a traceback, and input past a limit is refused within bounded memory and time."""

import copy
import json
import random
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rcmexpert.core import limits
from rcmexpert.files.bundled import EXAMPLES, RULES
from rcmexpert.files.yaml_file import read_yaml
from rcmexpert.study.units import parse_duration, parse_fraction

FORMAT_1 = Path(__file__).parent / "fixtures" / "format-1"
EXTREMES = ["0", "1", "2", "1e-12", "1e-6", "0.999999999", "1e6", "1e15", "100%", "0.05", "1000"]
NONSENSE = [
    None,
    "",
    "-1",
    "nan",
    "yes",
    "mttf",
    "not sure",
    "6 weeks",
    "[/]{x}",
    [],
    ["a"],
    [["1"]],
    {},
    {"a": "1"},
]
REPORTS = [["worksheet"], ["spares", "--json"], ["plan", "--json"], ["audit"], ["ram", "--json"], ["rank"]]


def places(data):
    for key in data if isinstance(data, dict) else range(len(data)) if isinstance(data, list) else ():
        yield data, key
        yield from places(data[key])


def mutated(data, chance, values, times, suits=lambda value: True):
    data = copy.deepcopy(data)
    for _ in range(times):
        parent, key = chance.choice([(parent, key) for parent, key in places(data) if suits(parent[key])])
        parent[key] = copy.deepcopy(chance.choice(values))
    return json.dumps(data)


@pytest.fixture
def studies(cli):
    for name in ("site.yaml", "lives.csv"):
        Path(name).write_bytes((FORMAT_1 / name).read_bytes())
    return [read_yaml(path).data for path in (FORMAT_1 / "study.yaml", EXAMPLES / "feed-pump.yaml")]


@pytest.mark.parametrize("seed", range(40))
def test_a_study_with_nonsense_in_it(cli, studies, seed):
    chance = random.Random(seed)
    Path("s.yaml").write_text(mutated(chance.choice(studies), chance, NONSENSE, chance.randint(1, 2)))
    run = cli("worksheet", "s.yaml", "--json", status=None)
    assert run.json["rules"] if run.status == 0 else run.status == 2 and ".yaml:" in run.err


@pytest.mark.parametrize("seed", range(40))
def test_a_study_with_extreme_figures(cli, studies, seed):
    chance = random.Random(seed)
    text = mutated(chance.choice(studies), chance, EXTREMES, 3, lambda value: str(value)[:1].isdigit())
    Path("s.yaml").write_text(text)
    for command in REPORTS:
        assert cli(command[0], "s.yaml", *command[1:], status=None).status in (0, 1, 2)


@pytest.mark.parametrize("seed", range(15))
def test_a_rule_file_with_nonsense_in_it(cli, seed):
    chance = random.Random(seed)
    rules = read_yaml(chance.choice([FORMAT_1 / "site.yaml", RULES / "rcs.yaml"])).data
    Path("r.yaml").write_text(mutated(rules, chance, NONSENSE + EXTREMES, 1))
    assert cli("rules", "check", "r.yaml", status=None).status in (0, 1, 2)


@settings(derandomize=True, deadline=None, database=None)
@given(st.text("0123456789.,e-+% hwdkmin٣²∞", max_size=12) | st.text(max_size=8))
def test_durations_and_fractions_are_read_or_refused(text):
    with suppress(ValueError):
        assert isinstance(parse_duration(text), float)
    with suppress(ValueError):
        assert 0 <= parse_fraction(text) <= 1


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60))


@pytest.mark.parametrize(
    "text",
    [
        pytest.param(lambda: BOMB, id="aliases"),
        pytest.param(lambda: "a: " + "[" * 100_000, id="nesting"),
        pytest.param(lambda: "#" * (limits.YAML_BYTES + 1), id="size"),
        pytest.param(lambda: "items: {a: {life: {failures: {1: 2000000, 2: 2000000}}}}", id="lives"),
    ],
)
def test_past_a_limit(tmp_path, text):
    resource = pytest.importorskip("resource", reason="the caps need POSIX")

    def capped():
        resource.setrlimit(resource.RLIMIT_DATA, (500 * limits.MEGABYTE,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    (tmp_path / "s.yaml").write_text(text())
    command = [sys.executable, "-m", "rcmexpert", "worksheet", tmp_path / "s.yaml"]
    done = subprocess.run(command, capture_output=True, text=True, preexec_fn=capped, check=False)
    assert done.returncode == 2
    assert "limit" in done.stderr
