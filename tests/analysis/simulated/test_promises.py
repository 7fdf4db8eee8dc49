"""On seeded random studies, what `plan` and `spares` promise holds in a simulated plant."""

import math
import statistics
from pathlib import Path

import pytest
import yaml

import rcmexpert
from rcmexpert.report.json.plan import plan_json
from rcmexpert.report.json.spares import spares_json
from tests.analysis.simulated.promises import SimulatedStudy
from tests.analysis.simulated.studies import RandomStudy
from tests.conftest import answers_leading_to

STUDIES = 200
MOST_ERRORS = 4.5  # standard errors; wide, because some 2,000 promises are tried


@pytest.fixture(scope="module")
def promises(tmp_path_factory):
    path, found = tmp_path_factory.mktemp("simulated") / "study.yaml", []
    for seed in range(STUDIES):
        study = RandomStudy(seed, answers_leading_to)
        path.write_text(yaml.safe_dump(study.as_file()), "utf-8")
        analysis = rcmexpert.analyse(rcmexpert.load_study(path))
        simulated = SimulatedStudy(study, plan_json(analysis), spares_json(analysis), seed)
        found += [each._replace(where=f"study {seed}, {each.where}") for each in simulated.promises()]
    return found


def test_each_promise_holds_within_its_sampling_error(promises):
    assert [each for each in promises if not each.holds(MOST_ERRORS)] == []


@pytest.mark.parametrize(
    ("what", "least"),
    [
        ("yearly cost", 350),
        ("failures", 280),
        ("unavailability", 120),
        ("multiple failures", 120),
        ("fill rate", 70),
    ],
)
def test_the_exact_promises_do_not_lean_to_one_side(promises, what, least):
    """A bias that is too small to show in one study shows in the mean of them all."""
    excess = [each.excess for each in promises if each.what == what and each.bound is None]
    assert len(excess) >= least
    assert abs(statistics.mean(excess)) < 3.5 / math.sqrt(len(excess))


@pytest.mark.parametrize(
    ("what", "wrong_by"), [("yearly cost", 1.1), ("unavailability", 1.4), ("fill rate", 1.04)]
)
def test_the_simulation_is_long_enough_to_refute_most_wrong_promises(promises, what, wrong_by):
    exact = [each for each in promises if each.what == what and each.bound is None]
    wrong = [each._replace(promised=each.promised * wrong_by) for each in exact]
    assert sum(not each.holds(MOST_ERRORS) for each in wrong) > len(wrong) / 3


def test_the_simulation_imports_none_of_the_product():
    sources = [path for path in Path(__file__).parent.glob("*.py") if not path.name.startswith("test_")]
    assert len(sources) == 4
    assert [path.name for path in sources if "rcmexpert" in path.read_text("utf-8")] == []
