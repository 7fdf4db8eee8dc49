"""What the command `workbench` does."""

import sys

from rcmexpert.interview.interview import Interview
from rcmexpert.report.terminal.console import printable
from rcmexpert.ui.workbench.app import Workbench

# Keys are read, and the screen is written, by threads that each wait this long for a busy interpreter.
_THREAD_TURN_SECONDS = 0.001


def run_workbench(interview: Interview) -> int:
    """Return the exit status."""
    bench, path = Workbench(interview), interview.study.path
    sys.setswitchinterval(_THREAD_TURN_SECONDS)
    try:
        bench.run()
    finally:
        interview.finish_warm_up()
    print(
        printable(
            f"Everything is saved in {path}."
            if path.exists()
            else "Nothing was entered, so no file was made."
        )
    )
    return bench.return_code or 0
