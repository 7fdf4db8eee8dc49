import pytest
import typer
from typer.testing import CliRunner

from rcmexpert.core.errors import InputError
from rcmexpert.tables.options import HistoryOptions, ReadOptions
from rcmexpert.ui.cli import table_options as shared


def test_a_command_line_becomes_a_hashable_record():
    app, records = typer.Typer(), set()

    @app.command()
    def command(
        column: shared.ColumnOption = None,
        where: shared.WhereOption = None,
        dates: shared.DatesOption = None,
        hours_per_year: shared.HoursPerYearOption = 8760.0,
        failure: shared.FailureOption = None,
    ):
        read = shared.read_options(column=column, where=where, dates=dates)
        records.add(shared.history_options(read, hours_per_year=hours_per_year, failure=failure))

    line = "--column Time=TTF --column count= --where a=b=c --dates DMY --hours-per-year 6000 --failure CM,EM"
    CliRunner().invoke(app, line, catch_exceptions=False)
    read = ReadOptions(columns=(("time", "TTF"), ("count", "")), where=(("a", "b=c"),), dates="dmy")
    assert records == {HistoryOptions(read, hours_per_year=6000, failure=("CM", "EM"))}


@pytest.mark.parametrize(
    ("given", "told"),
    [({"column": ["TTF"]}, "ROLE=HEADER"), ({"where": ["=x"]}, "HEADER=VALUE"), ({"decimal": "."}, "point")],
)
def test_a_malformed_option_shows_its_form(given, told):
    with pytest.raises(InputError, match=told):
        shared.read_options(**given)
