"""No input ends in anything but a result or an InputError, and a result is always fit to use."""

import math
import random
from contextlib import suppress

from rcmexpert.core.errors import InputError
from rcmexpert.tables.history.events import read_log
from rcmexpert.tables.history.read import read_history

HEADERS = [
    *("machine", "component", "start", "end", "date", "time", "end time", "ttf", "ttf (days)", "repair"),
    *("downtime", "status", "censored", "work type", "count", "cost", "unit", "", "(", "Total", "h", "n"),
]
CELLS = [
    *(
        "",
        "",
        "NA",
        "A",
        "b",
        "F",
        "S",
        "CM",
        "PM",
        "can",
        "0",
        "1",
        "2",
        "-3",
        "12.5",
        "1,200",
        "1e17",
        "1e-320",
    ),
    *("2020-01-14", "2020-03-01 08:00", "14/01/2020", "01/02/03", "31 Des 2099 24:00", "43831.5", "99999999"),
    *("3:00", "24:00", "1 h 2 min", "days", "Rp 1.000,-", "5+", "+", "²", "٣", "½", "\x1b[31m", '"', "Total"),
]
OPTIONS = {
    "until": ["none", "2020-02-01", "1/2/3", "1950-01-01", ""],
    "dates": ["dmy", "mdy"],
    "decimal": ["point", "comma"],
    "failure": [("F",), ("1", "CM")],
    "planned": [("none",), ("0",)],
    "unit": ["years", "s", ""],
    "where": [(("machine", "A"),), (("status", ""),)],
    "columns": [(("time", "start"),), (("start", "cost"),), (("component", ""),), (("end_time", "time"),)],
    "encoding": ["ascii", "utf-16", "hex", "idna", "\0"],
}


def mutated(text, generator):
    for _ in range(generator.choice([0, 0, 0, 1, 4])):
        at = generator.randrange(len(text) + 1)
        text = text[:at] + generator.choice(',;"\n\r\0\t .:-/e9') + text[at + generator.randrange(2) :]
    return text


def random_table(generator):
    headers = generator.sample(HEADERS, generator.randint(1, 6))
    pools = [CELLS[(at := generator.randrange(len(CELLS))) : at + generator.randint(1, 4)] for _ in headers]
    rows = [[generator.choice(pool) for pool in pools] for _ in range(generator.randint(0, 8))]
    separator = generator.choice(",;\t")
    return mutated("\n".join(separator.join(row) for row in [headers, *rows]), generator)


def test_random_tables(read):
    generator, results = random.Random(8), 0
    for _ in range(600):
        text = random_table(generator)
        options = {
            name: generator.choice(each) for name, each in OPTIONS.items() if generator.random() < 0.06
        }
        with suppress(InputError):
            log = read(text, reader=read_log, **options)
            assert len(log.events) == log.used
        with suppress(InputError):
            for group in read(text, reader=read_history, **options).groups:
                times = group.failures + group.suspensions + group.repair_times
                assert all(0 < time < math.inf for time in times), text
                results += 1
    assert results > 60
