"""The interview as a real process: in a pseudo-terminal, killed, and beside other writers."""

import os
import random
import signal
import subprocess
import sys
import time

import pytest

from rcmexpert.files.yaml_file import read_yaml

pexpect = pytest.importorskip("pexpect")
pytestmark = pytest.mark.skipif(os.name != "posix", reason="pexpect needs a POSIX pseudo-terminal")


@pytest.fixture
def terminal(tmp_path):
    started = []

    def start(*arguments):
        command = ["-m", "rcmexpert", *map(str, arguments)]
        environment = os.environ | {"TERM": "xterm", "COLUMNS": "100"}
        child = pexpect.spawn(
            sys.executable,
            command,
            cwd=tmp_path,
            env=environment,
            encoding="utf-8",
            timeout=120,
            # A background job ignores SIGINT, and its children would inherit that.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        child.delaybeforesend = None
        started.append(child)
        return child

    yield start
    for child in started:
        child.close(force=True)


def answer(child, question, line):
    child.expect_exact(question)
    child.expect("> $")
    child.sendline(line)


def ended(child):
    child.expect(pexpect.EOF)
    child.close()
    return child.exitstatus


def recorded(path):
    return {
        id: mode.get("answers", {}) for id, mode in read_yaml(path).data["items"]["pump"]["modes"].items()
    }


def test_from_an_empty_folder_to_the_worksheet(terminal):
    child = terminal("interview", "pump.yaml")
    for question, line in [
        ("asset", "Feed pump"),
        ("context", "No standby"),
        ("hours a year", ""),
        ("template?", ""),
        ("Function 1", "To deliver 40 m3/h"),
        ("Function 2", ""),
        ("Failure 1A", "Delivers nothing"),
        ("Failure 1B", ""),
        ("Mode 1A1", "Bearing seizes"),
        ("What happens", "The motor trips"),
        ("Mode 1A2", ""),
        ("notice", "yes"),
        ("hurt", "no"),
        ("environmental", "no"),
        ("output", "yes"),
        *((f"({number} of 5)", "y") for number in range(1, 6)),
        ("P-F interval", "6 weeks"),
        ("to act", ""),
        ("spare part", "Bearing"),
        ("cost", "180"),
        ("delivery", "5 weeks"),
        ("how long does one run", "2 years"),
        ("worded", "Measure vibration"),
        ("Who", "Fitter"),
        ("task take", "half an hour"),
        ("hour of labour", "$60/h"),
        ("one failure cost", "8.5k"),
        ("when it is planned", "1,200"),
        ("Which do you mean", "x"),
        ("has its own", ""),
        ("currency", ""),
        ("identical machines", ""),
        ("Give them now", "n"),
        ("pair by pair", "n"),
        ("more to add", ""),
    ]:
        answer(child, question, line)
    assert ended(child) == 0
    worksheet = terminal("worksheet", "pump.yaml")
    assert ended(worksheet) == 0
    for expected in ("\x1b[", "Measure vibration", "3 weeks", "Fitter", "Bearing: hold 1"):
        assert expected in worksheet.before


def test_a_pasted_column_is_one_answer_and_what_is_typed_ahead_is_not_part_of_it(
    terminal, write_study, answers
):
    mode = {"answers": answers("operational", "no_maintenance"), "part": "seal"}
    path = write_study(mode, parts={"seal": {"price": 5}})
    child = terminal("interview", path, "--mode", "1A1")
    child.send("\n" * len(mode["answers"]))
    answer(child, "how long does one run", "Hours\tStatus\n9100\tF\n15 200\tF\n7400\tS\n$900")
    child.expect_exact("Understood as 900")
    answer(child, "change is desirable", "")
    assert ended(child) == 0
    written = read_yaml(path).data["items"]["pump"]["modes"]["1A1"]
    assert written["life"] == {"failures": ["9100", "15200"], "suspensions": ["7400"]}


@pytest.mark.parametrize("key", ["c", "d"])
def test_control_keys_lose_nothing(terminal, write_study, key):
    path = write_study({})
    child = terminal("interview", path)
    answer(child, "notice", "y")
    child.expect("hurt(?s:.*)> $")
    child.sendcontrol(key)
    assert ended(child) == 0
    assert "Traceback" not in child.before
    assert recorded(path) == {"1A1": {"H": "yes"}}


def test_two_interviews_and_an_editor_keep_each_others_work(terminal, write_study):
    path = write_study({}, {})
    first, second = terminal("interview", path), terminal("interview", path, "--mode", "1A2")
    answer(first, "notice", "y")
    answer(second, "notice", "n")
    second.expect_exact("(1 of")
    first.expect("hurt(?s:.*)> $")
    path.write_text(path.read_text() + "# checked\n")
    first.sendline("y")
    first.expect_exact("(1 of")
    assert recorded(path) == {"1A1": {"H": "yes", "S": "yes"}, "1A2": {"H": "no"}}
    assert "# checked" in path.read_text()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_of_answers_in_any_usual_encoding(write_study, encoding):
    path = write_study({})
    command = [sys.executable, "-m", "rcmexpert", "interview", path]
    subprocess.run(command, input="y: Alarm at 80 °C\r\nn\r\n".encode(encoding), capture_output=True)
    assert recorded(path) == {"1A1": {"H": {"answer": "yes", "why": "Alarm at 80 °C"}, "S": "no"}}


def test_a_kill_at_any_moment_keeps_every_confirmed_answer(cli, write_study):
    """An answer is confirmed once the next question shows."""
    chance, path = random.Random(8), write_study(*[{}] * 400)
    for _ in range(4):
        before = sum(map(len, recorded(path).values()))
        command = [sys.executable, "-u", "-m", "rcmexpert", "interview", path, "--quick"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
            process.stdin.write("n\nskip\n" * 400)
            process.stdin.flush()
            wanted, confirmed = chance.randrange(1, 30), 0
            while confirmed < wanted:
                line = process.stdout.readline()
                assert line
                confirmed += line.endswith("> skip\n")
            time.sleep(chance.uniform(0, 0.02))
            process.kill()
        assert sum(map(len, recorded(path).values())) >= before + confirmed
        assert len(cli("worksheet", path, "--json").json["modes"]) == 400
