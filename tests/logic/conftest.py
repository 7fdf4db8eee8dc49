from textwrap import dedent

import pytest

from rcmexpert.logic.engine import Engine
from rcmexpert.logic.load import load_rules


@pytest.fixture
def rule_file(tmp_path):
    """Writes a rule file whose line 1 is the first line of the text that has anything on it."""

    def write(text, name="site.yaml"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(dedent(text).lstrip("\n"), encoding="utf-8")
        return path

    return write


@pytest.fixture
def rules_of(rule_file):
    return lambda text: load_rules(str(rule_file(text)))


@pytest.fixture
def engine_of(rules_of):
    return lambda text: Engine(rules_of(text))
