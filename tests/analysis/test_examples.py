"""The bundled examples against their sources."""

import pytest
from pytest import approx

import rcmexpert
from rcmexpert.files.bundled import EXAMPLES

# C. I. Sari, Institut Teknologi Sepuluh Nopember, 2020: task, stock, index and class of each part.
PUBLISHED = {
    "conveyor-belt": ("on_condition", 7, 3.63, "medium"),
    "wear-segment": ("on_condition", 2, 3.00, "medium"),
    "retainer-clamp": ("discard", 8, 2.68, "low"),
    "weld-rod": ("discard", 5, 2.76, "low"),
    "roller-shaft": ("discard", 8, 3.07, "medium"),
    "solenoid-valve": ("on_condition", 5, 3.47, "medium"),
    "hydraulic-cylinder": ("restoration", 2, 3.70, "medium"),
    "pull-rod-kit": ("discard", 2, 3.63, "medium"),
    "fan-cooler": ("restoration", 2, 3.70, "medium"),
}


def example(name):
    return rcmexpert.analyse(rcmexpert.load_study(EXAMPLES / f"{name}.yaml"))


@pytest.fixture(scope="module")
def mill():
    return example("coal-mill")


def refs(analysis, id):
    return [finding.ref for finding in analysis.findings if finding.id == id]


def test_the_twelve_decisions(mill):
    assert len(mill.modes) == 12
    assert all(mode.task == PUBLISHED[mode.mode.item_id][0] for mode in mill.modes)


def test_stocks_indices_and_classes(mill):
    ours = {
        part.id: (part.poisson_stock, part.criticality.index, part.criticality.class_name)
        for part in mill.parts
    }
    assert ours == {id: row[1:] for id, row in PUBLISHED.items()}
    assert mill.part_by_id["conveyor-belt"].demand == approx(3.8776, abs=5e-4)


def test_weights_and_their_inconsistency(mill):
    assert mill.scoring.weights == approx([0.35, 0.33, 0.24, 0.08], abs=0.005)
    assert mill.scoring.consistency_ratio == approx(0.43, abs=0.005)
    assert refs(mill, "inconsistent-weights") == [""]


def test_the_two_mis_scored_levels_and_the_two_stray_rows(mill):
    assert refs(mill, "level-disagrees") == ["conveyor-belt", "pull-rod-kit"]
    assert mill.part_by_id["conveyor-belt"].criticality.derived["consequence"] == 4
    assert mill.part_by_id["pull-rod-kit"].criticality.derived["price"] == 5
    assert refs(mill, "answer-off-path") == ["conveyor-belt/1A1", "conveyor-belt/1A3"]


def test_five_of_the_six_age_based_tasks_get_a_warning(mill):
    age_based = {f"{id}/1A1" for id, row in PUBLISHED.items() if row[0] != "on_condition"}
    assert set(refs(mill, "wear-out-not-shown")) == age_based - {"roller-shaft/1A1"}


def test_the_default_scrap_basis_raises_only_the_pull_rod(tmp_path):
    path = tmp_path / "mill.yaml"
    path.write_text((EXAMPLES / "coal-mill.yaml").read_text().replace("  scrap_basis: stock\n", ""))
    parts = rcmexpert.analyse(rcmexpert.load_study(path)).parts
    assert {part.id: part.poisson_stock for part in parts if part.poisson_stock != PUBLISHED[part.id][1]} == {
        "pull-rod-kit": 3
    }


def test_the_feed_pump_reaches_every_consequence_and_outcome():
    pump = example("feed-pump")
    assert {mode.consequence for mode in pump.modes} == set(pump.study.rules.consequences)
    assert {mode.task for mode in pump.modes} == set(pump.study.rules.tasks)
    assert [finding for finding in pump.findings if finding.level != "info"] == []
