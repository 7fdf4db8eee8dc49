"""The table options are declared once, and each command has the ones that apply to it."""

import pytest
import typer
from typer.testing import CliRunner

from rcmexpert.core.errors import InputError
from rcmexpert.tables.options import HistoryOptions, ReadOptions
from rcmexpert.ui.cli.app import app
from rcmexpert.ui.cli.table_options import with_table_options

FOR_ANY_TABLE = {"--sheet", "--column", "--where", "--decimal", "--encoding", "--unit"}
FOR_HISTORIES = {"--dates", "--failure", "--planned", "--until", "--hours-per-year"}


def options_from(line):
    probe, received = typer.Typer(), set()

    @probe.command()
    @with_table_options()
    def command(reading: HistoryOptions):
        received.add(reading)

    CliRunner().invoke(probe, line, catch_exceptions=False)
    return received


def test_a_command_line_becomes_a_hashable_record():
    line = "--column Time=TTF --column count= --where a=b=c --dates DMY --hours-per-year 6000 --failure CM,EM"
    read = ReadOptions(columns=(("time", "TTF"), ("count", "")), where=(("a", "b=c"),), dates="dmy")
    assert options_from(line) == {HistoryOptions(read, hours_per_year=6000, failure=("CM", "EM"))}


@pytest.mark.parametrize(
    ("line", "told"),
    [("--column TTF", "ROLE=HEADER"), ("--where =x", "HEADER=VALUE"), ("--decimal .", "point")],
)
def test_a_malformed_option_shows_its_form(line, told):
    with pytest.raises(InputError, match=told):
        options_from(line)


@pytest.mark.parametrize(
    ("name", "absent"),
    [
        ("fit", set()),
        ("rank", {"--until", "--hours-per-year"}),
        ("import history", {"--hours-per-year"}),
        ("import worksheet", FOR_HISTORIES),
        ("import parts", FOR_HISTORIES),
    ],
)
def test_each_command_has_its_table_options(name, absent):
    command = typer.main.get_command(app)
    for word in name.split():
        command = command.commands[word]
    flags = {flag for parameter in command.params for flag in parameter.opts}
    assert (FOR_ANY_TABLE | FOR_HISTORIES) - flags == absent
