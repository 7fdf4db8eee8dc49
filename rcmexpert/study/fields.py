"""The kinds of value that a study holds, each with its conversion from text and its allowed range."""

import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, PlainValidator, ValidationInfo, WrapValidator
from pydantic_core import SchemaValidator, ValidationError
from pydantic_core.core_schema import ValidatorFunctionWrapHandler, float_schema, tuple_schema

from rcmexpert.core import limits
from rcmexpert.core.errors import quote
from rcmexpert.files.durations import Usage, unit_named, usage_key
from rcmexpert.files.file_model import Value, parse_fact, parse_number, scalar
from rcmexpert.study.clock import Clock
from rcmexpert.study.labels import Unit
from rcmexpert.study.units import LEAP_YEAR_HOURS, parse_duration, parse_fraction

# Every real figure lies between these limits, and no formula overflows between them.
SMALLEST, LARGEST = 1e-12, 1e15

_PLAIN_TIMES = SchemaValidator(
    tuple_schema([float_schema(ge=SMALLEST, le=LARGEST, allow_inf_nan=False)], variadic_item_index=0)
)

ANY_TRADE = ""
MODE_ID = re.compile(r"([0-9]+)([A-Z]+)([0-9]+)")


@dataclass(slots=True)
class DurationContext:
    """What reading a time depends on. While an item is read, `clock` is that item's."""

    clock: Clock = field(default_factory=Clock)
    fit_method: str = "mle"  # for a life that names no method of its own
    units_of_items: Usage = ()  # the planners' steps can be in these units too


def _in_range(number: float, written: object, may_be_zero: bool) -> float:
    if number < 0 or (number == 0 and not may_be_zero):
        raise ValueError(f"{quote(written)} must be {'zero or more' if may_be_zero else 'more than zero'}")
    if number and not SMALLEST <= number <= LARGEST:
        raise ValueError(f"{quote(written)} is outside the range {SMALLEST:g} to {LARGEST:g}; check it")
    return number


def parse_positive(value: object) -> float:
    return _in_range(parse_number(value), value, may_be_zero=False)


def parse_share(value: object) -> float:
    """Read a fraction or a weight: ``0.25``, ``25%`` or ``3``."""
    text = scalar(value)
    return parse_positive(text[:-1]) / 100 if text.endswith("%") else parse_positive(text)


def _amount(value: object) -> float:
    return _in_range(parse_number(value), value, may_be_zero=True)


def _number_within(least: float, most: float) -> Callable[[object], float]:
    def parse(value: object) -> float:
        number = parse_number(value)
        if not least <= number <= most:
            raise ValueError(f"{quote(value)} must be from {least:g} to {most:g}")
        return number

    return parse


def between(least: float, most: float) -> PlainValidator:
    return PlainValidator(_number_within(least, most))


_year_hours = _number_within(1, LEAP_YEAR_HOURS)


def _whole_number(least: int, most: int) -> Callable[[object], int]:
    def parse(value: object) -> int:
        number = parse_number(value)
        if not number.is_integer() or not least <= number <= most:
            raise ValueError(f"{quote(value)} must be a whole number from {least} to {most:,}")
        return int(number)

    return parse


def _chance(may_be_one: bool) -> PlainValidator:
    def parse(value: object) -> float:
        fraction = parse_fraction(value)
        if fraction < SMALLEST or (fraction > 1 - SMALLEST and not may_be_one):
            top = "at most 1" if may_be_one else "below 1"
            raise ValueError(f"{quote(value)} must be above 0 and {top}; a percentage needs its % sign")
        return fraction

    return PlainValidator(parse)


def _operating_hours(value: object, info: ValidationInfo, may_be_zero: bool = False) -> float:
    reading: DurationContext = info.context or DurationContext()
    return _in_range(reading.clock.hours(value), value, may_be_zero)


def _pf_interval(value: object, info: ValidationInfo) -> float | str:
    return "mttf" if scalar(value).casefold() == "mttf" else _operating_hours(value, info)


def _repeated(lives: Iterable[Any], written_counts: Iterable[object]) -> tuple[Any, ...]:
    counts = [_whole_number(1, limits.LIVES)(count) for count in written_counts]
    if sum(counts) > limits.LIVES:
        raise ValueError(f"the counts add up to more than the limit of {limits.LIVES:,} lives")
    return tuple(life for life, count in zip(lives, counts, strict=True) for _ in range(count))


def _read_times(value: Any, handler: ValidatorFunctionWrapHandler) -> Any:
    """Read a list of times, or ``{time: count}``. A list of plain numbers, the usual case, is read faster."""
    if isinstance(value, dict):
        return _repeated(handler(list(value)), value.values())
    try:
        return _PLAIN_TIMES.validate_python(value)
    except ValidationError:
        return handler(value)


def _read_age_ranges(value: Any, info: ValidationInfo) -> tuple[tuple[float, float], ...]:
    """Read a list of ``[4000, 8000]`` or ``4000 to 8000``, or ``{4000 to 8000: count}``."""
    given = value if isinstance(value, dict) else as_list(value)
    ranges = [_age_range(each, info) for each in given]
    return _repeated(ranges, value.values()) if isinstance(value, dict) else tuple(ranges)


def _age_range(value: Any, info: ValidationInfo) -> tuple[float, float]:
    ends = re.split(r"\s+to\s+|(?<=[^eE])[-\N{EN DASH}]", value) if isinstance(value, str) else value
    if not isinstance(ends, list) or len(ends) != 2:
        raise ValueError("give two ages for each unit, last seen sound and found failed: [[4000, 8000]]")
    sound, failed = _operating_hours(ends[0], info, True), _operating_hours(ends[1], info)
    if failed <= sound * (1 + 1e-9):
        advice = "give the age at which it was last seen sound first, and list an exact age under failures"
        raise ValueError(f"{quote(ends[1])} is not later than {quote(ends[0])}; {advice}")
    return sound, failed


def parse_ratio(value: object) -> float:
    """Read a ratio: ``3`` or ``1/3``."""
    above, slash, below = scalar(value).partition("/")
    return parse_positive(above) / parse_positive(below) if slash else parse_positive(value)


def _identifier(pattern: str, example: str) -> PlainValidator:
    matches = re.compile(pattern).fullmatch

    def parse(value: object) -> object:
        if not matches(str(value)):
            raise ValueError(f"this is not a valid id; write {example}")
        return value

    return PlainValidator(parse)


def parse_usage(value: object) -> dict[str, float]:
    """Read a year's use: ``{km: 60000}``, or ``60000 km``."""
    if isinstance(value, str) and (short := re.fullmatch(r"(.*\d) ?([^\W\d_]+)", value.strip())):
        value = {short[2]: short[1]}
    if not isinstance(value, dict):
        raise ValueError("give a unit and its amount in a year, as in {km: 60000}")
    for unit in value:
        if unit_named(unit):
            raise ValueError(f"{quote(unit)} is a unit of time; give the running time as hours_per_year")
        if not unit.isalpha():
            advice = "use one word of letters, and no thousands separator, as in {km: 60000}"
            raise ValueError(f"{quote(unit)} cannot be a unit; {advice}")
    if len(set(map(usage_key, value))) < len(value):
        raise ValueError("a unit is given twice, in two spellings; remove one of them")
    return {unit: parse_positive(amount) for unit, amount in without_blanks(value).items()}


def clock_of(block: object, outer: Clock) -> Clock:
    """The clock of an item or of the settings, as written. What it does not give comes from `outer`."""
    if not isinstance(block, dict) or not ("hours_per_year" in block or "usage" in block):
        return outer
    hours, usage = outer.hours_per_year, {}
    with suppress(ValueError):  # Validating the block reports a wrong value.
        hours = _year_hours(block.get("hours_per_year"))
    with suppress(ValueError):
        usage = parse_usage(block.get("usage"))
    return Clock(hours, with_usage(usage, outer.usage))


def with_usage(own: Mapping[str, float], outer: Usage) -> Usage:
    """An item's own units come first, and replace the same units of the site."""
    replaced = set(map(usage_key, own))
    return *own.items(), *(each for each in outer if usage_key(each[0]) not in replaced)


def _chance_or_zero(value: object) -> float:
    if (chance := parse_fraction(value)) == 1:
        raise ValueError(f"{quote(value)} must be below 100%")
    return chance


def _read_crews(value: object) -> dict[str, int]:
    """One number is a pool for all trades, and is kept under ANY_TRADE."""
    count = _whole_number(1, 10**9)
    if isinstance(value, list) or (isinstance(value, str) and any(map(str.isalpha, value))):
        raise ValueError("write one number, or a number for each trade, like Fitter: 2, Electrician: 1")
    if not isinstance(value, dict):
        return {ANY_TRADE: count(value)}
    if len({trade.strip().casefold() for trade in value}) < len(value):
        raise ValueError("a trade is named twice; give each once")
    return {trade.strip(): count(size) for trade, size in value.items()}


def as_list(value: Any) -> Any:
    """Turn a single text into a list of one, and leave anything else as it is."""
    return [value] if isinstance(value, str) else value


def without_blanks(value: Any) -> Any:
    """Drop the keys of a block that have no value yet."""
    if isinstance(value, dict) and None in value.values():
        return {key: entry for key, entry in value.items() if entry is not None}
    return value


Positive = Annotated[float, PlainValidator(parse_positive), Unit.NUMBER]
Amount = Annotated[float, PlainValidator(_amount), Unit.NUMBER]
Money = Annotated[float, PlainValidator(_amount), Unit.MONEY]
PositiveMoney = Annotated[float, PlainValidator(parse_positive), Unit.MONEY]
Share = Annotated[float, PlainValidator(parse_share), Unit.NUMBER]  # A bare 3 is a weight, not 3%.
Ratio = Annotated[float, PlainValidator(parse_ratio), Unit.NUMBER]
Count = Annotated[int, PlainValidator(_whole_number(1, 10**9)), Unit.COUNT]
Stock = Annotated[int, PlainValidator(_whole_number(0, 10**12)), Unit.COUNT]
ReorderPoint = Annotated[int, PlainValidator(_whole_number(-1, 10**12)), Unit.COUNT]
Devices = Annotated[int, PlainValidator(_whole_number(1, 100)), Unit.COUNT]
ScaleLevel = Annotated[int, PlainValidator(_whole_number(1, 5)), Unit.COUNT]
Fraction = Annotated[float, PlainValidator(parse_fraction), Unit.SHARE]
Chance = Annotated[float, _chance(may_be_one=False), Unit.SHARE]
ChanceOrZero = Annotated[float, PlainValidator(_chance_or_zero), Unit.SHARE]
Crews = Annotated[dict[str, int], PlainValidator(_read_crews)]
Portion = Annotated[float, _chance(may_be_one=True), Unit.SHARE]

YearHours = Annotated[float, PlainValidator(_year_hours), Unit.NUMBER]
YearsUse = Annotated[dict[str, float], PlainValidator(parse_usage)]
Hours = Annotated[
    float, PlainValidator(lambda value, info: _operating_hours(value, info)), Unit.OPERATING_TIME
]
HoursOrZero = Annotated[
    float, PlainValidator(lambda value, info: _operating_hours(value, info, True)), Unit.OPERATING_TIME
]
ClockHours = Annotated[
    float, PlainValidator(lambda text: _in_range(parse_duration(text), text, False)), Unit.CLOCK_TIME
]
ClockHoursOrZero = Annotated[
    float, PlainValidator(lambda text: _in_range(parse_duration(text), text, True)), Unit.CLOCK_TIME
]
PfInterval = Annotated[float | Literal["mttf"], PlainValidator(_pf_interval), Unit.OPERATING_TIME]
Times = Annotated[tuple[Hours, ...], WrapValidator(_read_times)]
TimesOrZeros = Annotated[tuple[HoursOrZero, ...], WrapValidator(_read_times)]
AgeRanges = Annotated[tuple[tuple[float, float], ...], PlainValidator(_read_age_ranges)]
ClockTimes = Annotated[tuple[ClockHours, ...], WrapValidator(_read_times)]

Words = Annotated[tuple[str, ...], BeforeValidator(as_list)]
Facts = Annotated[dict[str, Annotated[Value, PlainValidator(parse_fact)]], BeforeValidator(without_blanks)]

ItemId = Annotated[str, _identifier(r"[^/]+", "a name without '/', such as feed-pump")]
FunctionId = Annotated[str, _identifier(r"[0-9]+", "digits for a function, such as 1")]
FailureId = Annotated[str, _identifier(r"[0-9]+[A-Z]+", "a function's number and a capital letter, like 1A")]
ModeId = Annotated[str, _identifier(MODE_ID.pattern, "the failure's id and a number, such as 1A1")]
