"""The program in awkward surroundings, and as it is installed."""

import json
import os
import site
import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import pytest

from rcmexpert.ui.cli.common import print_json

ROOT = Path(__file__).parents[3]
PROGRAM = [sys.executable, "-m", "rcmexpert"]


def run(*command, **environment):
    return subprocess.run(command, capture_output=True, env=os.environ | environment, input=b"", check=False)


def test_a_closed_pipe_is_no_error():
    with subprocess.Popen([*PROGRAM, "demo"], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp437"])
def test_a_console_that_is_not_utf8(write_study, encoding):
    done = run(*PROGRAM, "worksheet", write_study({"cause": "Wear 泵"}), PYTHONIOENCODING=encoding)
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"| Wear ?" in done.stdout


@pytest.mark.parametrize("command", [[], ["worksheet"], ["rules", "check"], ["import", "parts"]])
def test_help_shows_no_type_beside_a_flag(cli, command):
    shown = cli(*command, "--help").out
    assert "--help" in shown
    assert "bool" not in shown.lower()


def test_no_color():
    assert b"\x1b[32m" in run(*PROGRAM, "demo", FORCE_COLOR="1", NO_COLOR="", TERM="xterm").stdout
    assert b"\x1b[32m" not in run(*PROGRAM, "demo", FORCE_COLOR="1", NO_COLOR="1", TERM="xterm").stdout


def test_the_first_question_needs_neither_numpy_nor_scipy(write_study):
    done = run(sys.executable, "-X", "importtime", "-m", "rcmexpert", "interview", write_study({"life": 100}))
    assert b"notice" in done.stdout
    assert b"numpy" not in done.stderr


def test_the_wheel_works_outside_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True
    )
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert {name.split("/")[0].split("-")[0] for name in archive.namelist()} == {"rcmexpert"}
        archive.extractall(tmp_path / "installed")
    # A bare environment borrows the dependencies, and so does not see the checkout's editable install.
    venv.create(tmp_path / "bare")
    python = tmp_path / "bare" / ("Scripts" if os.name == "nt" else "bin") / "python"
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join([str(tmp_path / "installed"), *site.getsitepackages()])
    }

    def installed(*arguments, lines=""):
        command = [python, "-m", "rcmexpert", *arguments]
        return subprocess.check_output(command, input=lines, cwd=tmp_path, env=environment, encoding="utf-8")

    assert "12 of 12 modes decided" in installed("demo")
    assert "notice this failure" in installed("interview", "s.yaml", lines="Fan\n\n\nfan\na\n" + "\n" * 9)
    assert "first-study" in installed("manual")


@pytest.mark.parametrize("count", [0, 1, 100, 101, 250])
@pytest.mark.parametrize("is_terminal", [False, True])
def test_a_list_given_in_pieces_is_printed_as_the_whole_would_be(capsys, monkeypatch, count, is_terminal):
    whole = {"title": "Pompe à eau", "modes": [{"n": n, "parts": [n]} for n in range(count)], "more": {}}
    monkeypatch.setattr(sys.stdout, "isatty", lambda: is_terminal)
    print_json(whole | {"modes": iter(whole["modes"])})
    assert capsys.readouterr().out == json.dumps(whole, indent=2 if is_terminal else None) + "\n"
