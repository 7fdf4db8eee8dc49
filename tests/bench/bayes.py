"""The cost of `fit_method: bayes` against `mle`. Run it alone as `python tests/bench/bayes.py [MODES]`."""

import sys
import tempfile
from pathlib import Path

from plant import write_study


def measure(folder, with_mle, cost_of, report, modes=10_000):
    with_bayes = cost_of(write_study(folder / "bayes.yaml", modes, fit_method="bayes"))
    report(f"{modes:,} modes, bayes against mle, s", with_bayes.seconds, with_mle.seconds, 3)
    report(f"{modes:,} modes under bayes, MB", with_bayes.megabytes, 600, 1)


def main(folder, modes):
    import run

    def cost_of(study):
        return run.once([*run.PROGRAM, "worksheet", study, "--json"])

    measure(folder, cost_of(write_study(folder / "mle.yaml", modes)), cost_of, run.report, modes)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary), int(sys.argv[1]) if len(sys.argv) > 1 else 10_000)
