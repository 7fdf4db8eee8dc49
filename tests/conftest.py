import io
import json
import sys
from dataclasses import dataclass

import pytest
import yaml

import rcmexpert
from rcmexpert.ui.cli.app import main

# The answers that lead to each task, for each consequence.
_CONSEQUENCES = {
    "hidden": ("H", {"H": "no"}),
    "safety": ("S", {"H": "yes", "S": "yes"}),
    "environmental": ("S", {"H": "yes", "S": "no", "E": "yes"}),
    "operational": ("O", {"H": "yes", "S": "no", "E": "no", "O": "yes"}),
    "non_operational": ("N", {"H": "yes", "S": "no", "E": "no", "O": "no"}),
}
_PLACES = {"on_condition": 1, "restoration": 2, "discard": 3, "failure_finding": 4, "combination": 4}


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Run the real entry point in an empty folder. `lines` are piped in."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("COLUMNS", raising=False)

    def run(*arguments, lines=(), status=0):
        monkeypatch.setattr(sys, "argv", ["rcmexpert", *map(str, arguments)])
        monkeypatch.setattr(sys, "stdin", io.StringIO("".join(f"{line}\n" for line in lines)))
        with pytest.raises(SystemExit) as ended:
            main()
        result = Run(ended.value.code or 0, *capsys.readouterr())
        assert status in (None, result.status), result.err
        return result

    return run


def answers_leading_to(consequence, task):
    letter, path = _CONSEQUENCES[consequence]
    place = _PLACES.get(task)
    declined = {f"{letter}{number}": "no" for number in range(1, place or 4)}
    return path | declined | ({f"{letter}{place}": "yes"} if place else {})


@pytest.fixture
def answers():
    return answers_leading_to


@pytest.fixture
def write_study(tmp_path):
    """A study of the item 'pump', with the modes 1A1, 1A2 and so on."""

    def write(*modes, item=None, **top):
        described = {"functions": {"1": "To pump"}, "failures": {"1A": "Does not pump"}}
        numbered = {f"1A{n}": {"cause": f"Cause {n}"} | mode for n, mode in enumerate(modes, 1)}
        items = {"pump": described | (item or {}) | {"modes": numbered}} | top.pop("items", {})
        path = tmp_path / "study.yaml"
        path.write_text(yaml.safe_dump({"format": 1, **top, "items": items}, sort_keys=False), "utf-8")
        return path

    return write


@pytest.fixture
def analysed(write_study):
    return lambda *modes, **rest: rcmexpert.analyse(rcmexpert.load_study(write_study(*modes, **rest)))
