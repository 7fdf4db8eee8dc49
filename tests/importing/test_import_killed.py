"""An import that is killed, or whose disk fails, leaves the old study or the new one, and never a mixture."""

import json
import os
import subprocess
import sys

import pytest

import rcmexpert

TABLES = {
    "worksheet": "Item,Failure mode,H,S,E\npump,Leaks,Y,Y,\nFan,Shakes,N,,\n",
    "parts": "Part,Price\nBelt,5\nHose,4\n",
    "history": "Component,TTF\npump,100\npump,250\nFan,70\n",
}

# A moment is one of the interpreter's calls or returns, so the seed settles where each kill falls.
# Some fall anywhere; the others within the save, where it matters most.
KILLER = """
import json, os, random, signal, sys
from pathlib import Path
from rcmexpert.ui.cli.app import app

study, chance, outcomes = Path("study.yaml"), random.Random(8), {}
before = study.read_text()

def run(kind, watch=None):
    study.write_text(before)
    sys.setprofile(watch)
    app(["import", kind, kind + ".csv", "study.yaml", "--json"], standalone_mode=False)
    sys.setprofile(None)

def killed(kind, moment, within=None):
    countdown = iter(range(moment, -1, -1))

    def watch(frame, *_):
        if (within is None or frame.f_code.co_name in within) and not next(countdown):
            os.kill(os.getpid(), signal.SIGKILL)

    if (child := os.fork()) == 0:
        run(kind, watch)
        os._exit(0)
    return os.WIFSIGNALED(os.waitpid(child, 0)[1]), study.read_text()

for kind in sys.argv[1:]:
    run(kind)
    after, names, saving = study.read_text(), [], ("_staged", "_replace")
    run(kind, lambda frame, *_: names.append(frame.f_code.co_name))
    steps = sum(name in saving for name in names)
    kills = [killed(kind, moment) for moment in chance.sample(range(len(names)), 3)]
    kills += [killed(kind, moment, saving) for moment in (*chance.sample(range(steps), 5), steps - 1)]
    outcomes[kind] = {"after": after, "kills": kills}
    run(kind)
    outcomes[kind]["again"] = study.read_text()
Path("outcomes.json").write_text(json.dumps(outcomes))
"""


@pytest.fixture
def study(write_study, tmp_path):
    for kind, table in TABLES.items():
        (tmp_path / f"{kind}.csv").write_text(table)
    return write_study({"answers": {"H": "yes", "S": "no"}})


@pytest.mark.skipif(not hasattr(os, "fork"), reason="starting Python anew for every kill would take too long")
def test_killed_at_random_moments(study, tmp_path):
    before = study.read_text()
    subprocess.run([sys.executable, "-c", KILLER, *TABLES], cwd=tmp_path, check=True, capture_output=True)
    outcomes = json.loads((tmp_path / "outcomes.json").read_text())
    assert outcomes.keys() == TABLES.keys()
    for outcome in outcomes.values():
        assert {text for was_killed, text in outcome["kills"] if was_killed} == {before, outcome["after"]}
        assert outcome["again"] == outcome["after"] != before
        study.write_text(outcome["after"])
        assert rcmexpert.load_study(study).modes[0].spec.answers["S"].answer == "no"
    assert sorted(path.suffix for path in tmp_path.iterdir()) == [".csv"] * 3 + [".json", ".yaml"]


@pytest.mark.parametrize("kind", TABLES)
def test_a_full_disk(study, cli, monkeypatch, kind):
    def fail(_):
        raise OSError(28, "No space left on device")

    before = study.read_bytes()
    monkeypatch.setattr(os, "fsync", fail)
    assert "No space left" in cli("import", kind, f"{kind}.csv", "study.yaml", status=2).err
    assert study.read_bytes() == before
