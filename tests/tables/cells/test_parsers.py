"""Whole columns of numbers, durations and dates."""

from datetime import datetime

import pytest

from rcmexpert.core.errors import InputError
from rcmexpert.tables.cells.dates import parse_dates
from rcmexpert.tables.cells.numbers import parse_durations, parse_numbers
from rcmexpert.tables.options import ReadOptions
from rcmexpert.tables.reader import read_tables


@pytest.fixture
def parse(saved):
    def parse(parser, *cells, **options):
        path = saved("\n".join(["machine\tcost", *(f"M\t{cell}" for cell in cells)]))
        (table,) = read_tables(path, ReadOptions(**options), ["log"])
        return parser(table, table.column("cost"))

    return parse


def dates(table, column):
    return parse_dates(table, [column])[0][0]


@pytest.mark.parametrize(
    ("cell", "number"),
    {
        "Rp 2.700.000": 2_700_000,
        "Rp. 52.750,-": 52_750,
        "IDR 1,500": 1500,
        "$1,250.50": 1250.5,
        "$1,250": 1250,
        "1.250,50 €": 1250.5,
        "1\u00a0250,5 EUR": 1250.5,
        "1'250.50": 1250.5,
        "1,20,000": 120_000,
        "0,125": 0.125,
        "1234.567": 1234.567,
        ".5": 0.5,
        "1,5E+03": 1500,
        "(12.5)": -12.5,
        "12,50-": -12.5,
        "-$3": -3,
        "\N{MINUS SIGN}4": -4,
        "\uff11\uff12": 12,
    }.items(),
)
def test_numbers(parse, cell, number):
    assert parse(parse_numbers, cell).values == [number]


@pytest.mark.parametrize("cell", ["1.2.3", "12,34,5", "1 2", "inf", "1e999", "10-20", "PM01", "5k", "#REF!"])
@pytest.mark.parametrize("parser", [parse_numbers, parse_durations, dates])
def test_what_is_no_value_is_a_fault_and_a_blank_is_not(parse, parser, cell):
    parsed = parse(parser, cell, "NA", "-", "")
    assert (parsed.values, list(parsed.faults)) == ([None] * 4, [0])


@pytest.mark.parametrize(
    ("cells", "options", "first"),
    [
        (("1,200", "3.5"), {}, 1200),
        (("1,200", "3,5"), {}, 1.2),
        (("1.200", "1.000.000"), {}, 1200),
        (("1.200", "0.125"), {}, 1.2),
        (("1,200",), {"decimal": "point"}, 1200),
        (("1,200",), {"decimal": "comma"}, 1.2),
    ],
)
@pytest.mark.parametrize("parser", [parse_numbers, parse_durations])
def test_the_column_settles_the_decimal_mark(parse, parser, cells, options, first):
    assert parse(parser, *cells, **options).values[0] == first


@pytest.mark.parametrize("cells", [("7", "1,200"), ("7", "1.200"), ("1.5", "1,200", "1,5"), ("7", "1,200 h")])
def test_a_decimal_mark_in_doubt_is_refused(parse, cells):
    with pytest.raises(InputError, match=r":3: .*--decimal point .*--decimal comma"):
        parse(parse_durations, *cells)


@pytest.mark.parametrize(
    ("cell", "hours"),
    {
        "2.5 month": 1825,
        "2,5 bulan": 1825,
        "3:00": 3,
        "40:15:00": 40.25,
        "1 h 30 min": 1.5,
        "1d 2h": 26,
        "1 200 hrs.": 1200,
        "90 s": 0.025,
        "-2 days": -48,
        "3 m": None,
        "1:75": None,
    }.items(),
)
def test_durations(parse, cell, hours):
    assert parse(parse_durations, cell).values == [pytest.approx(hours)]


@pytest.mark.parametrize(
    "cell",
    [
        *("2017-10-15", "2017/10/15", "15.10.2017", "10/15/17", "15-10-2017", "20171015", "43023"),
        *("15 Oktober 2017", "15-Oct-17", "15OCT2017", "October 15th, 2017", "Minggu, 15 Okt 2017"),
    ],
)
def test_days(parse, cell):
    assert parse(dates, cell).values == [datetime(2017, 10, 15)]


@pytest.mark.parametrize(
    "cell",
    [
        *("2017-10-15T13:30", "2017-10-15 13:30:00.000", "2017-10-15T20:30:00+07:00", "2017-10-15T13:30Z"),
        *("10/15/17 1:30 PM", "15.10.2017, 13.30", "15 Okt 2017 13:30 WIB", "43023.5625", "43023,5625"),
    ],
)
def test_days_with_times(parse, cell):
    assert parse(dates, cell).values == [datetime(2017, 10, 15, 13, 30)]


@pytest.mark.parametrize("cell", ["31/02/2020", "9999-12-31", "1900-01-01", "Oct 2017", "2020-01-01 25:00"])
def test_what_is_no_date(parse, cell):
    assert list(parse(dates, cell).faults) == [0]


def test_the_column_settles_day_and_month(parse):
    assert parse(dates, "03/04/2020", "13/04/2020").values[0].month == 4
    assert parse(dates, "03/04/2020", "04/13/2020").values[0].month == 3
    assert parse(dates, "03/04/2020", dates="mdy").values[0].month == 3
    assert list(parse(dates, "13/04/2020", dates="mdy").faults) == [0]


@pytest.mark.parametrize("cells", [("01/01/2020", "03/04/2020"), ("13/04/2020", "04/13/2020")])
def test_day_and_month_in_doubt_are_refused(parse, cells):
    with pytest.raises(InputError, match=r":3: .*--dates dmy.*--dates mdy"):
        parse(dates, *cells)
