"""Seeded studies and logs of any size, for the benchmarks."""

import random
from datetime import datetime, timedelta

_MODES_AN_ITEM = 20
DISCARD = "{H: yes, S: no, E: no, O: yes, O1: no, O2: no, O3: yes}"


def histories(count):
    chance = random.Random(1)
    for _ in range(count):
        shape, scale = chance.uniform(1.8, 4), chance.uniform(2000, 20000)
        yield [round(chance.weibullvariate(scale, shape), 1) + 1 for _ in range(20)]


def write_study(path, modes, answers=DISCARD, parts=False, fit_method="mle"):
    """Each mode has 20 failure times and an age limit to optimise. With `parts`, each item has one."""
    lines = ["format: 1", "title: Benchmark", f"settings: {{fit_method: {fit_method}}}", "items:"]
    for index, times in enumerate(histories(modes)):
        item, number = divmod(index, _MODES_AN_ITEM)
        if not number:
            lines += [
                f"  item-{item}:",
                "    functions: {1: To run}",
                "    failures: {1A: Stops}",
                "    modes:",
            ]
            if parts:
                lines.insert(-1, f"    part: part-{item}")
        lines += [
            f"      1A{number + 1}:",
            f"        cause: Component {index} wears out",
            "        effect: The machine stops until it is repaired.",
            f"        life: {{failures: {times}}}",
            "        task_cost: 400",
            "        failure_cost: 6000",
            f"        answers: {answers}",
        ]
    lines.append("parts:")
    items = -(-modes // _MODES_AN_ITEM) if parts else 0
    lines += [f"  part-{item}: {{price: 250, lead_time: 4 weeks}}" for item in range(items)]
    path.write_text("\n".join(lines) + "\n", "utf-8")
    return path


def write_log(path, rows):
    """Failures of 20 components, on one machine for every 500 rows."""
    chance, start = random.Random(2), datetime(2005, 1, 1)
    with path.open("w", encoding="utf-8") as file:
        file.write("machine,component,start,end\n")
        for _ in range(rows):
            failed = start + timedelta(minutes=chance.randrange(20 * 525_600))
            mended = failed + timedelta(minutes=chance.randrange(30, 600))
            machine, component = chance.randrange(rows // 500), chance.randrange(20)
            file.write(f"M{machine},C{component},{failed:%Y-%m-%d %H:%M},{mended:%Y-%m-%d %H:%M}\n")
    return path
