"""`compare` and `status` on a study in which every mode has a present task, and then an approval."""

import subprocess
import sys

from plant import write_study

MODES = 10_000
_KINDS = ("discard", "discard", "discard", "restoration", "on_condition")
_INTERVALS = ("1 month", "3 months", "1 year", "2 years")


def write_with_tasks(path, modes):
    write_study(path, modes)
    lines = ["current_tasks:"]
    for index in range(modes):
        item, number = divmod(index, 20)
        lines += [
            f"  PM-{index}:",
            f"    text: Replace component {index}",
            f"    kind: {_KINDS[index % len(_KINDS)]}",
            f"    interval: {_INTERVALS[index % len(_INTERVALS)]}",
            "    duration: 2 h",
            "    cost: 400",
            "    done_by: Fitter",
            f"    covers: [item-{item}/1A{number + 1}]",
        ]
    with path.open("a", encoding="utf-8") as file:
        file.write("\n".join(lines) + "\n")
    return path


def measure(folder, cost, report):
    """`cost` runs the program with some arguments. Each pair is timed on the same file."""
    study = write_with_tasks(folder / "present.yaml", MODES)

    def against_worksheet(command):
        worksheet = cost("worksheet", study, "--json").seconds
        for words in ([command, "--json"], [command]):
            report(
                f"{' '.join(words)} against worksheet --json, s", cost(*words, study).seconds, worksheet, 2
            )

    against_worksheet("compare")
    approve = [sys.executable, "-m", "rcmexpert", "approve", study, "--by", "AB"]
    subprocess.run(approve, capture_output=True, check=True)
    against_worksheet("status")
