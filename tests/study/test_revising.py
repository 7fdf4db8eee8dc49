"""After an edit, the revised model is the one that reading the whole file would give."""

from pathlib import Path

import pytest

from rcmexpert.study.document import Document
from rcmexpert.study.load import read_model, revise_model

STUDY = """\
format: 1
settings: {hours_per_year: 8760}
items:
  pump:
    modes:
      1A1:
        life: {failures: [1 year, 2 years, 900]}
        repair: 4 h
        answers: {H: yes}
"""


@pytest.mark.parametrize(
    ("keys", "value", "keeps_life"),
    [
        ("items.pump.modes.1A1.answers.S", "no", True),
        ("items.pump.modes.1A1.repair", "6 h", True),
        ("items.pump.modes.1A1.life.shape", 2, False),
        ("items.pump.hours_per_year", 3000, False),
        ("settings.hours_per_year", 3000, False),
        ("settings.fit_method", "bayes", False),
    ],
)
def test_a_life_is_kept_only_if_the_edit_cannot_change_it(keys, value, keeps_life):
    document = Document.new(Path("study.yaml"), STUDY)
    before, (model, _) = document.file.data, read_model(document.file)
    document.set(keys.split("."), value)
    revised = revise_model(model, before, document.file.data)
    assert revised == read_model(document.file)[0]
    old, new = (each.items["pump"].modes["1A1"].life for each in (model, revised))
    assert (new is old) == keeps_life
