import re

import pytest

from rcmexpert.analysis.missing import input_words
from rcmexpert.study.labels import Label, Unit, keys_of
from rcmexpert.study.model import Mode, StudyModel


def blocks(block=StudyModel, found=None):
    found = {} if found is None else found
    found[block] = None
    for described in keys_of(block).values():
        if described.block and described.block not in found:
            blocks(described.block, found)
    return list(found)


@pytest.mark.parametrize("block", blocks(), ids=lambda block: block.__name__)
def test_every_key_has_words_an_example_and_if_it_is_a_figure_a_unit(block):
    for name, described in keys_of(block).items():
        field = block.model_fields[name]
        assert any(isinstance(each, Label) for each in field.metadata), f"declare {name} with key(...)"
        assert "_" not in described.label.words, name
        assert described.label.example or described.block or not described.label.editable, name
        if re.fullmatch(r"[\d.]+( ?[a-z%]+)?", described.label.example) and not described.block:
            assert described.unit is not Unit.NONE, f"give {name} a type from study.fields, or a Unit"


def test_the_unit_and_the_choices_come_from_the_type():
    keys = keys_of(Mode)
    assert keys["task_duration"].unit is Unit.CLOCK_TIME
    assert keys["interval"].unit is Unit.OPERATING_TIME
    assert keys["failure_cost"].unit is Unit.MONEY
    assert keys["multiple_failure"].choices == ("economic", "safety", "environmental")
    assert keys["failure_cost"].label.title == "Cost of a failure"


def test_missing_inputs_are_named_in_the_words_of_their_keys():
    assert input_words("lead_time") == "the delivery time"
    assert input_words("levels.stockout") == "a score for the effect of running out"
    assert input_words("price of seal") == "the price of seal"
