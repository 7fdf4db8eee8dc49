"""CSV and its kin: text in any usual encoding, with any usual separator."""

import csv
import re
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from rcmexpert.core.errors import refuse
from rcmexpert.files.text_file import decode
from rcmexpert.tables.options import ReadOptions
from rcmexpert.tables.sheet import Row, Sheet, check_size

if TYPE_CHECKING:
    from _csv import Reader

_SEPARATORS = "\t;|,"  # The comma is last, to lose a tie: it also stands in numbers and prose.
_SAMPLE_LINES = 200
_SAMPLE_CHARACTERS = 100_000
_DECLARED = re.compile(r'"?sep=([^"\r\n])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_MARKUP = re.compile(r"\s*(<(!doctype|html|\?xml|table|meta|head)|mime-version:)", re.IGNORECASE)
_CONTROL = re.compile("[\x01-\x08\x0e-\x19]")
_ONE_NUMBER = re.compile(r"-?\d[\d. \u00a0\u202f]*(,\d+)*(\.\d+)?( [^\W\d]+)?\+?")
_RULING = " \t-=+|:`\x1a"  # All that a ruled line is made of.


def read_delimited(content: bytes, path: Path, options: ReadOptions) -> Sheet:
    decoded = decode(content, path, options.encoding, mend=True)
    text = decoded.text.replace("\0", "").replace("\r\n", "\n").replace("\r", "\n")
    sample = text[:_SAMPLE_CHARACTERS]
    if _MARKUP.match(sample):
        raise refuse("this is a web page or XML, not a table; open it in Excel and save it as .xlsx", path)
    if len(_CONTROL.findall(sample)) > 2 + len(sample) // 50:
        raise refuse("this is not a table; give a CSV, TSV, xlsx, xls or ods file", path)
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(sample, options)
    check_size(path, text.count("\n"), text.count("\n") + text.count(separator))
    lines = [f"{line}\n" for line in text.split("\n")]
    return Sheet("", *_split(lines, separator, path), decoded.doubtful_encoding)


def _records(lines: list[str], separator: str, strict: bool = False) -> "Reader":
    return csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ", strict=strict)


def _separator(sample: str, options: ReadOptions) -> str:
    """The one that splits the longest unbroken run of lines, and then the one that does so most evenly."""
    lines = [line for line in sample.split("\n") if line.strip()][:_SAMPLE_LINES]

    def evenness(separator: str) -> tuple[int, int]:
        widths = [len(record) for record in _records(lines, separator)]
        split = (len(list(run)) for several, run in groupby(width > 1 for width in widths) if several)
        even = (len(list(run)) for width, run in groupby(widths) if width > 1)
        return max(split, default=0), max(even, default=0)

    best = max(_SEPARATORS, key=evenness)
    return "\t" if best == "," and _is_one_column(lines, options) else best


def _is_one_column(lines: list[str], options: ReadOptions) -> bool:
    """Whether the commas belong to numbers. With no header to go by, '450,1' may well be two cells."""
    numbers = [bool(_ONE_NUMBER.fullmatch(line.strip())) for line in lines]
    if True not in numbers:
        return False
    first = numbers.index(True)
    if first == 0:
        return options.decimal is not None and all(numbers)
    return len(next(_records([lines[first - 1]], ","))) == 1 and 2 * sum(numbers) > len(lines) - first


def _split(lines: list[str], separator: str, path: Path) -> tuple[list[Row], list[int]]:
    rows: list[Row] = []
    starts: list[int] = []
    reader = _records(lines, separator)
    done = 0
    try:
        for record in reader:
            if reader.line_num > done + 1:
                _check_quotes(lines[done : reader.line_num], separator)
            row = tuple(map(str.strip, record))
            if "".join(row).strip(_RULING):
                rows.append(row)
                starts.append(done + 1)
            done = reader.line_num
    except csv.Error:
        message = 'a cell runs on from here, as after a quote (") that is not closed; close or remove it'
        raise refuse(message, path, done + 1) from None
    return rows, starts


def _check_quotes(lines: list[str], separator: str) -> None:
    """A cell may hold line breaks, but a stray quote must not swallow the rows under it."""
    record = next(_records(lines, separator, strict=True))
    if len(record) > 2 and all(line.count(separator) == len(record) - 1 for line in lines):
        raise csv.Error
