"""The speed targets, as ratios of CPU time in one run. See docs/performance.md. It needs os.wait4."""

import compileall
import importlib.util
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import bayes
import present
import simulation
import workbench
from plant import write_log, write_study

import rcmexpert

PROGRAM = ["-m", "rcmexpert"]
REPEATS = 3
TIME_YAML_LOAD = """
import sys, time, yaml
started = time.process_time()
yaml.load(open(sys.argv[1], 'rb'), yaml.CSafeLoader)
print(time.process_time() - started)
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def once(arguments):
    command = [sys.executable, *map(str, arguments)]
    process = subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, command
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))


def cost(*arguments):
    """The least of a few whole processes."""
    return min(once(arguments) for _ in range(REPEATS))


def printed_seconds(*arguments):
    return min(float(subprocess.check_output([sys.executable, *map(str, arguments)])) for _ in range(REPEATS))


def against_yaml_load(study):
    """The worksheet and yaml.load take turns, so that a slow spell of the machine falls on both."""
    ours, theirs = [], []
    for _ in range(REPEATS):
        ours.append(once([*PROGRAM, "worksheet", study, "--json"]))
        theirs.append(float(subprocess.check_output([sys.executable, "-c", TIME_YAML_LOAD, study])))
    return min(ours), min(theirs)


def answer_times(study):
    """Wall-clock seconds from each answer to the next prompt, with no pause to think between them."""
    command = [sys.executable, "-u", *PROGRAM, "interview", str(study), "--quick"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as process:

        def until_prompt():
            shown = b""
            while not shown.endswith(b"] > "):
                shown += process.stdout.read(4096) or sys.exit("The interview ended early.")

        until_prompt()
        time.sleep(3)  # The analyst reads the first question.
        for line in [b"y\n", b"n\n", b"n\n", b"y\n", b"n\n", b"n\n", b"skip\n"] * 6:
            started = time.perf_counter()
            process.stdin.write(line)
            until_prompt()
            yield time.perf_counter() - started


def report(job, measured, against, most):
    verdict = "met" if measured / against <= most else "MISSED"
    print(f"{job:52}{measured:9.4g}{against:9.4g}{measured / against:8.3f}{most:8.3g}  {verdict}", flush=True)


def main(folder):
    compileall.compile_dir(Path(rcmexpert.__file__).parent, quiet=1)  # As in an installed copy.
    print(f"{'job':52}{'ours':>9}{'against':>9}{'ratio':>8}{'target':>8}")
    small, large = (write_study(folder / f"{modes}.yaml", modes) for modes in (1_000, 10_000))
    few, (many, loading) = cost(*PROGRAM, "worksheet", small, "--json"), against_yaml_load(large)
    report("10,000 modes against yaml.load, s", many.seconds, loading, 1)
    with_spares, loading = against_yaml_load(write_study(folder / "stocked.yaml", 10_000, parts=True))
    report("the same with 500 pooled parts, s", with_spares.seconds, loading, 1)
    report("10,000 modes, MB", many.megabytes, 500, 1)
    bayes.measure(folder, many, lambda study: cost(*PROGRAM, "worksheet", study, "--json"), report)
    present.measure(folder, lambda *arguments: cost(*PROGRAM, *arguments), report)
    simulation.measure(folder, lambda *arguments: once([*PROGRAM, *arguments]), report)
    if importlib.util.find_spec("relife") and importlib.util.find_spec("repyability"):
        peers = printed_seconds(Path(__file__).with_name("peers.py"))
        report("one mode against the peers, ms", many.seconds / 10, peers * 1000, 1 / 30)
    else:
        print("one mode against the peers: install the 'bench' extra to measure this")
    report("10,000 modes against 1,000, s", many.seconds, few.seconds, 11)
    report("10,000 modes against 1,000, MB", many.megabytes, few.megabytes, 11)
    logs = (write_log(folder / f"{rows}.csv", rows) for rows in (50_000, 500_000))
    short, long = (cost(*PROGRAM, "fit", log, "--json") for log in logs)
    report("500,000 log rows against 50,000, s", long.seconds, short.seconds, 11)
    report("500,000 log rows against 50,000, MB", long.megabytes, short.megabytes, 11)
    first = cost(*PROGRAM, "interview", write_study(folder / "open.yaml", 20, "{}"))
    report(
        "first question against import scipy.stats, s",
        first.seconds,
        cost("-c", "import scipy.stats").seconds,
        0.5,
    )
    times = list(answer_times(write_study(folder / "open.yaml", 2_000, "{}")))
    report("one answer in 2,000 modes, median s", statistics.median(times), 0.1, 1)
    report("one answer in 2,000 modes, slowest s", max(times), 0.1, 1)
    workbench.measure(folder, report, cost)
    report("terminal worksheet against JSON, s", cost(*PROGRAM, "worksheet", large).seconds, many.seconds, 5)
    report(
        "Excel export against JSON, s",
        cost(*PROGRAM, "export", large, folder / "out.xlsx").seconds,
        many.seconds,
        5,
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
