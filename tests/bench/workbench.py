"""The workbench's speed targets, in a real pseudo-terminal. It can be run alone."""

import os
import signal
import statistics
import sys
import tempfile
import time
from pathlib import Path

import pexpect
import yaml
from plant import write_study

from rcmexpert.files.bundled import RULES

QUESTIONS = yaml.safe_load((RULES / "moubray.yaml").read_text("utf-8"))["questions"]
FIRST_QUESTION, *LATER = (QUESTIONS[id]["ask"][:30] for id in ("H", "S", "E", "O", "O1", "O2", "O3"))
# Each key, and words of the next screen. The last answer completes the decision, and brings up the plot.
ONE_MODE = list(zip("ynnynny", [*LATER, "by interval"], strict=True))
READING_SECONDS = 0.4


def start(study):
    arguments = ["-m", "rcmexpert", "workbench", str(study), "--quick"]
    environment = os.environ | {"TERM": "xterm-256color"}
    bench = pexpect.spawn(sys.executable, arguments, env=environment, dimensions=(50, 200), timeout=60)
    bench.delaybeforesend = bench.delayafterread = None
    bench.expect_exact(FIRST_QUESTION)
    return bench


def first_screen_seconds(study):
    """The CPU time of the process, up to the moment when it has drawn the first question."""
    bench = start(study)
    os.kill(bench.pid, signal.SIGKILL)
    _, _, usage = os.wait4(bench.pid, 0)
    bench.ptyproc.terminated = True
    return usage.ru_utime + usage.ru_stime


def key_times(study, modes=5):
    """Wall-clock seconds from each answer to the screen that follows it, and whether it decided the mode."""
    bench = start(study)

    def read_for(seconds):
        bench.expect(pexpect.TIMEOUT, timeout=seconds)
        bench.expect(r"(?s).*")

    try:
        read_for(3)  # The group reads the first question.
        for _ in range(modes):
            for step in ONE_MODE:
                started = time.perf_counter()
                bench.send(step[0])
                bench.expect_exact(step[1])
                yield time.perf_counter() - started, step is ONE_MODE[-1]
                read_for(READING_SECONDS)
            for key in "\x1b\t":  # Leave the figures for later, and go to the next mode.
                bench.send(key)
                read_for(READING_SECONDS)
    finally:
        bench.close(force=True)


def measure(folder, report, cost):
    small = write_study(folder / "bench-20.yaml", 20, "{}")
    first = min(first_screen_seconds(small) for _ in range(3))
    report(
        "workbench's first screen against scipy.stats, s", first, cost("-c", "import scipy.stats").seconds, 1
    )
    times = list(key_times(write_study(folder / "bench-2000.yaml", 2_000, "{}", parts=True)))
    report("workbench key in 2,000 modes, median s", statistics.median(each for each, _ in times), 0.1, 1)
    report("the key that decides, median s", statistics.median(each for each, last in times if last), 0.1, 1)
    report("workbench key in 2,000 modes, slowest s", max(each for each, _ in times), 0.1, 1)


if __name__ == "__main__":
    from run import cost, report

    with tempfile.TemporaryDirectory() as temporary:
        measure(Path(temporary), report, cost)
