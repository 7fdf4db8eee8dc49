"""How the interview asks for each input of a task or a part."""

import re

from rcmexpert.files.file_model import FileModel
from rcmexpert.interview.prompts import Prompt
from rcmexpert.study.fields import parse_positive
from rcmexpert.study.model import Mode, Settings
from rcmexpert.study.parts import Part

_LIFE_FORMS = (
    "Give the mean life (8 years); or the past lives in order, with + after one that has not failed yet "
    "(1200; 1850; 990; 400+); or a Weibull shape and scale (weibull 2.5 14000). A number with no unit is "
    "operating hours. For a log or a long list, use 'rcmexpert import history'."
)


def _life(line: str) -> object:
    if match := re.fullmatch(r"weibull\W+([^\s,;]+)[\s,;]+(.+)", line, re.IGNORECASE):
        return {"distribution": "weibull", "shape": match[1], "scale": match[2]}
    if re.fullmatch(r"\d{1,3}( \d{3})+", line):
        raise ValueError("Is that one number or several? Write one without spaces, or put ; between several.")
    times = [time.strip() for time in re.split(r";|,\s|(?<=[\d+])\s+(?=\d)", line) if time.strip()]
    if len({any(map(str.isalpha, time)) for time in times}) > 1:
        raise ValueError("Only some of these have a unit. Give each one a unit, as in 10 months; 14 months.")
    if len(times) == 1 and not line.endswith("+"):
        return {"mean": times[0]}
    failures = [time for time in times if not time.endswith("+")]
    suspensions = [time[:-1].strip() for time in times if time.endswith("+")]
    return {"failures": failures} | ({"suspensions": suspensions} if suspensions else {})


def _period(line: str) -> str:
    from rcmexpert.tables.cells.periods import spell_period

    return spell_period(line)


def _chance(line: str) -> str:
    odds = re.fullmatch(r"(\S+)\s+in\s+(\S+)", line, re.IGNORECASE)
    return f"{parse_positive(odds[1]) / parse_positive(odds[2]):.12g}" if odds else line


def _time(ask: str, help: str, block: type[FileModel] = Mode) -> Prompt:
    return Prompt(ask, help, block, _period, in_hours=True)


def _share(ask: str, help: str, block: type[FileModel] = Mode) -> Prompt:
    return Prompt(ask, help, block, _chance)


def _money(ask: str, help: str, block: type[FileModel] = Mode) -> Prompt:
    return Prompt(ask, help, block, lambda line: line.strip("$£€¥ "))


TASK_INPUTS = {
    "life": Prompt(
        "On average, how long does one run before it fails in this way? Or list past lives, with ; between.",
        _LIFE_FORMS,
        Mode,
        _life,
        in_hours=True,
    ),
    "pf_interval": _time(
        "What is the P-F interval: the time from the first clear sign to the failure?",
        "Take the shortest that is likely, such as 6 weeks. It is unrelated to how often the item fails.",
    ),
    "response_time": _time(
        "Once the sign is found, how long does it take to act?",
        "Count the time to get the part, the people and a stop, such as 1 week.",
    ),
    "tolerable_miss": _share(
        "What chance can you accept that every check misses the fault before it fails?",
        "A fraction or a percentage, such as 1%.",
    ),
    "tolerable_probability": _share(
        "What share of the units may fail before the age limit, such as 0.1%?",
        "The risk that your site accepts, such as 1 in 1000. There is no default, so you must state it.",
    ),
    "availability": _share(
        "What share of the time must the protection be working?",
        "Such as 99%. The study file can instead say how often the protection is called on, and how rare "
        "the multiple failure must be: see 'rcmexpert manual intervals'.",
    ),
    "demand_interval": _time("On average, how often is the protection called on?", "Such as 2 years."),
    "tolerable_interval": _time(
        "How rare must the multiple failure be? Give the average time between two.",
        "The multiple failure is the protection failing just when it is needed. Such as 1000 years.",
    ),
    "multiple_failure_cost": _money(
        "What would the multiple failure cost?", "The loss if the protection fails just when it is needed."
    ),
    "task_cost": _money(
        "What does the task cost, each time?",
        "Labour, parts and any planned downtime, in digits, such as 450.",
    ),
    "failure_cost": _money(
        "What does one failure cost?", "The repair, its parts and the lost output, in digits, such as 8500."
    ),
    "repair": _time("How long does a repair take, on average?", "Clock time, such as 4 h."),
    "task_duration": _time("How long does the task take?", "Clock time, such as 15 min."),
    "interval": _time("How often is the task to be done?", "Such as 12 months, or 500 for operating hours."),
}

WORDING = Prompt(
    "How should the task be worded?", "As on a work order: Measure vibration at the drive-end bearing.", Mode
)
TRADE = Prompt("Who does the task?", "A trade or a team, such as Fitter or Operator.", Mode)

PART_INPUTS = {
    "price": _money("What does one of these parts cost?", "In digits, such as 180.", Part),
    "lead_time": _time("How long does a delivery take?", "From order to store, such as 3 weeks.", Part),
    "scrap_rate": _share("What share of the failed parts cannot be repaired?", "Such as 10%.", Part),
    "turnaround": _time("How long is a failed part away for repair?", "Such as 2 weeks.", Part),
}

HOURS_A_YEAR = Prompt(
    "How many hours a year does it run? (Enter for all 8760)",
    "Such as 4000. This converts between running hours and weeks or months on the calendar.",
    Settings,
)
STORE_INPUTS = {
    "machines": Prompt("How many such machines share these spares? (Enter for 1)", "Such as 4.", Settings),
    "order_cost": _money(
        "What does it cost to place one order?", "Paperwork and freight, such as 80.", Settings
    ),
    "holding_rate": _share(
        "What does it cost to keep a part in store for a year, as a share of its price?",
        "Often about 20%.",
        Settings,
    ),
}
