import pytest
import xlsxwriter
import yaml


@pytest.fixture
def bring(cli, tmp_path):
    """Import a table, given as CSV text or as a file's name, into study.yaml. Gives the JSON report."""

    def run(kind, table, *options, name="table.csv", study="study.yaml"):
        if "\n" in table:
            (tmp_path / name).write_text(table, encoding="utf-8")
            table = name
        return cli("import", kind, table, study, "--json", *options).json

    return run


@pytest.fixture
def refused(cli, tmp_path):
    """The message for a table that must be refused, with the study as it was."""

    def run(kind, table, *options):
        study = tmp_path / "study.yaml"
        before = study.read_bytes() if study.exists() else None
        (tmp_path / "table.csv").write_text(table, encoding="utf-8")
        message = cli("import", kind, "table.csv", "study.yaml", *options, status=2).err
        assert (study.read_bytes() if study.exists() else None) == before
        return message

    return run


@pytest.fixture
def written(tmp_path):
    """A study's file as plain data, in which every value is text."""
    return lambda name="study.yaml": yaml.load((tmp_path / name).read_text("utf-8"), yaml.BaseLoader)


@pytest.fixture
def modes(written):
    def by_ref(name="study.yaml"):
        items = written(name)["items"].items()
        return {f"{i}/{m}": mode for i, item in items for m, mode in item.get("modes", {}).items()}

    return by_ref


@pytest.fixture
def workbook(tmp_path):
    """`merged` lists ranges of the first sheet, such as A2:A4, each with its value."""

    def write(sheets, merged=()):
        with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
            for name, rows in sheets.items():
                sheet = book.add_worksheet(name)
                for number, row in enumerate(rows):
                    sheet.write_row(number, 0, row)
            for cells, value in merged:
                book.worksheets()[0].merge_range(cells, value)
        return "book.xlsx"

    return write


@pytest.fixture
def found():
    return lambda report: [finding["id"] for finding in report["findings"]]
