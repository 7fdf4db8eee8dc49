"""The prompt for any key of a study, made from the key's own words, and how typed text becomes its value."""

import re
from collections.abc import Callable
from functools import cache, partial

from rcmexpert.files.file_model import FileModel
from rcmexpert.interview.figures import tidy_figure, tidy_list
from rcmexpert.interview.prompts import Prompt
from rcmexpert.study.estimates import FIGURES
from rcmexpert.study.fields import parse_positive
from rcmexpert.study.labels import Unit, keys_of
from rcmexpert.study.lives import LifeSpec, RepairSpec
from rcmexpert.study.model import Mode
from rcmexpert.study.parts import Part
from rcmexpert.study.settings import Settings

_TIMES = (Unit.OPERATING_TIME, Unit.CLOCK_TIME)
_WITHOUT_A_UNIT = {
    Unit.OPERATING_TIME: "A number with no unit is operating hours.",
    Unit.CLOCK_TIME: "This is time on the clock.",
}
_JUDGED = {"first few": "b10", "half": "b50", "nearly all": "b90"} | {name: name for name in FIGURES}
_JUDGED_NAME = re.compile(rf"[\s,;]*\b({'|'.join(_JUDGED)})\b(?: by)?[\s:=]*", re.IGNORECASE)


def _judged(text: str) -> dict[str, str]:
    """The figures of an estimate such as 'first few 1 year; half 3 years'. Empty for any other text."""
    before, *parts = _JUDGED_NAME.split(text)
    pairs = zip(parts[::2], parts[1::2], strict=True)
    return {} if before else {_JUDGED[name.casefold()]: value.strip() for name, value in pairs}


def _life(line: str) -> object:
    if judged := _judged(line):
        return judged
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


def _tidy_life(text: str, currency: str) -> str:
    """A life in words, such as 'weibull 2.5 14000', is left for `_life` to read."""
    if judged := _judged(text):
        units = {name: Unit.NUMBER if name == "shape" else Unit.OPERATING_TIME for name in judged}
        return "; ".join(f"{name} {tidy_figure(value, units[name])}" for name, value in judged.items())
    if match := re.fullmatch(r"(weibull\W+)(\d+(?:[.,]\d+)?)[,;]?\s+(.+)", text, re.IGNORECASE):
        return f"{match[1]}{match[2].replace(',', '.')} {tidy_figure(match[3], Unit.OPERATING_TIME)}"
    if re.search(r"[^\W\d_]{2,} +\S*\d", text) and not re.search(r"[;\n\t]|, ", text):
        return tidy_figure(text, Unit.OPERATING_TIME)
    return tidy_list(text, Unit.OPERATING_TIME, currency)


def _period(line: str) -> str:
    from rcmexpert.tables.cells.periods import spell_period

    return spell_period(line)


def _chance(line: str) -> str:
    odds = re.fullmatch(r"(\S+)\s+in\s+(\S+)", line, re.IGNORECASE)
    return f"{parse_positive(odds[1]) / parse_positive(odds[2]):.12g}" if odds else line


_CONVERTERS: dict[Unit, Callable[[str], object]] = {
    Unit.OPERATING_TIME: _period,
    Unit.CLOCK_TIME: _period,
    Unit.SHARE: _chance,
    Unit.MONEY: lambda line: line.strip("$£€¥ "),
}


def _list_of(convert: Callable[[str], object], line: str) -> list[object]:
    return [convert(entry.strip()) for entry in re.split(r"[;\n]", line) if entry.strip()]


@cache
def prompt_for(block: type[FileModel], name: str) -> Prompt:
    described = keys_of(block)[name]
    label, is_life = described.label, described.block is LifeSpec
    unit = {LifeSpec: Unit.OPERATING_TIME, RepairSpec: Unit.CLOCK_TIME}.get(described.block, described.unit)  # type: ignore[arg-type]
    convert, is_list = _CONVERTERS.get(unit, str), described.container is tuple

    def tidy(text: str, currency: str) -> str:
        if unit is Unit.NONE or described.container is dict:
            return text
        return (tidy_list if is_list else tidy_figure)(text, unit, currency)

    choices = f"One of: {', '.join(described.choices)}." if described.choices else ""
    example = choices or (label.example and f"For example: {label.example}.")
    return Prompt(
        label.ask or f"{label.title}:",
        " ".join(filter(None, [label.help, example, _WITHOUT_A_UNIT.get(unit)])),
        block,
        _life if is_life else partial(_list_of, convert) if is_list else convert,
        in_hours=unit in _TIMES,
        label=label.title,
        unit=unit,
        example=label.example,
        tidy=_tidy_life if is_life else tidy,
        takes_list=is_life or (is_list and unit is not Unit.NONE),
    )


def _prompts(block: type[FileModel], names: str) -> dict[str, Prompt]:
    return {name: prompt_for(block, name) for name in names.split()}


# Answers that are piped in meet exactly these prompts, in this order. Any other is for a terminal only.
TASK_INPUTS = _prompts(
    Mode,
    "life pf_interval response_time tolerable_miss tolerable_probability availability demand_interval "
    "tolerable_interval multiple_failure_cost task_cost failure_cost repair task_duration interval",
)
WORDING, TRADE = prompt_for(Mode, "task"), prompt_for(Mode, "done_by")
PART_INPUTS = _prompts(Part, "price lead_time scrap_rate turnaround")
HOURS_A_YEAR = prompt_for(Settings, "hours_per_year")
STORE_INPUTS = _prompts(Settings, "machines order_cost holding_rate")
