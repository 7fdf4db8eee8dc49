import pytest

from rcmexpert.core.errors import InputError
from rcmexpert.files.yaml_file import read_yaml
from rcmexpert.study.document import Document
from rcmexpert.study.load import read_model
from rcmexpert.study.modes import failure_modes
from rcmexpert.study.templates import load_template, template_names

NAMES = [
    "belt-conveyor",
    "centrifugal-pump",
    "compressor",
    "electric-motor",
    "fan",
    "gearbox",
    "heat-exchanger",
    "hydraulic-unit",
    "relief-valve",
    "trip-loop",
]


def test_the_ten_kinds_of_equipment_are_listed():
    assert template_names() == NAMES


@pytest.mark.parametrize("name", NAMES)
def test_a_template_is_a_marked_starting_point_with_no_answers_or_rates(name):
    item = load_template(name)
    assert list(item) == ["note", "name", "functions", "failures", "modes"]
    assert "model-written starting point" in item["note"]
    assert 8 <= len(item["modes"]) <= 14
    for mode in item["modes"].values():
        assert list(mode) == ["cause", "effect", "warning_signs", "monitoring"]
        assert all(mode.values())
    texts = [
        *item["functions"].values(),
        *(text for mode in item["modes"].values() for text in mode.values()),
    ]
    assert not any(character.isdigit() for text in texts for character in text)
    assert "[" in item["functions"]["1"]
    assert any(function.startswith("To contain") for function in item["functions"].values())


@pytest.mark.parametrize("name", NAMES)
def test_a_template_makes_a_valid_study_in_which_every_function_and_failure_has_a_mode(name, tmp_path):
    item = load_template(name)
    document = Document.new(tmp_path / "study.yaml", "format: 1\n")
    document.set(["items", name], item)
    document.save()
    study, problems = read_model(read_yaml(document.path))
    assert problems == []
    modes = failure_modes(study)
    assert {mode.function_id for mode in modes} == set(item["functions"])
    assert {mode.failure_id for mode in modes} == set(item["failures"])


def test_case_and_spaces_in_the_name_do_not_matter():
    assert load_template(" Relief Valve") == load_template("relief-valve")


@pytest.mark.parametrize(
    ("name", "hint"),
    [
        ("gerbox", "did you mean 'gearbox'"),
        ("pump", "did you mean 'centrifugal-pump'"),
        ("../examples/x", "use one of: belt-conveyor, "),
    ],
)
def test_an_unknown_name_gets_a_suggestion(name, hint):
    with pytest.raises(InputError, match=hint):
        load_template(name)
