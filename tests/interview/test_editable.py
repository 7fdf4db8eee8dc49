"""Forms made from the study's model."""

import shutil

import pytest

from rcmexpert.files.bundled import EXAMPLES, bundled
from rcmexpert.interview.editable import fields_at
from rcmexpert.interview.interview import Interview
from rcmexpert.study.examples import copy_tables
from rcmexpert.study.model import Mode

MODE = ("items", "pump", "modes", "1A1")


def every_field(interview, keys):
    for field in fields_at(interview, keys):
        yield field
        if field.opens:
            yield from every_field(interview, field.keys)


def field_at(interview, *keys):
    return next(field for field in fields_at(interview, keys[:-1]) if field.keys == keys)


def test_a_mode_has_a_field_for_each_of_its_keys_but_the_answers_and_the_approval(opened):
    fields = fields_at(opened({}, item={"done_by": "Fitter"}), MODE)
    assert {field.keys[-1] for field in fields} == Mode.model_fields.keys() - {"answers", "approved"}
    assert [(each.text, each.inherited) for each in fields if each.text or each.inherited] == [
        ("Cause 1", ""),
        ("", "Fitter"),
    ]


@pytest.mark.parametrize("keys", [(), MODE, MODE[:2], ("parts", "seal")])
def test_the_example_of_every_key_is_accepted_by_its_own_prompt(opened, keys):
    fields = [field for field in every_field(opened({}), keys) if field.prompt]
    assert len(fields) > 10
    for field in fields:
        assert field.prompt.read(field.example), field.keys


@pytest.mark.parametrize("example", bundled(EXAMPLES))
def test_confirming_the_text_of_a_field_changes_no_value(tmp_path, example):
    copy_tables(bundled(EXAMPLES)[example], tmp_path)
    interview = Interview.open(shutil.copy(bundled(EXAMPLES)[example], tmp_path / "s.yaml"))
    model, places = interview.model, [mode.keys for mode in interview.study.modes[:4]]
    fields = [field for keys in [(), *places] for field in every_field(interview, keys)]
    interview.write((each.keys, each.prompt.read(each.text)) for each in fields if each.prompt and each.text)
    assert interview.model == model


def test_a_key_can_be_set_inside_a_short_form_and_an_emptied_block_goes(opened):
    interview = opened({"life": "2 years"})
    mean = field_at(interview, *MODE, "life", "mean")
    assert mean.text == "2 years"
    interview.fill(mean.prompt, mean.prompt.read("3 years"))
    assert interview.written((*MODE, "life")) == {"mean": "3 years"}
    interview.fill(mean.prompt, mean.prompt.read("-"))
    assert interview.written(MODE) == {"cause": "Cause 1"}
