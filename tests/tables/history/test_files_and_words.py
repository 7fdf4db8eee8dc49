"""Several files as one history, and components and kinds of work from a description."""

import pytest

from rcmexpert.analysis.analyse import analyse
from rcmexpert.analysis.study import load_study
from rcmexpert.core.errors import InputError
from rcmexpert.importing.history import LinkChoice, import_history
from rcmexpert.importing.merge import Target
from rcmexpert.plant.ranking.rank import rank_study, rank_table
from rcmexpert.tables.history.read import read_history
from rcmexpert.tables.options import HistoryOptions, word_lists

FAILED = (
    "datetime,machineID,failure\n2022-01-01,1,belt\n2022-01-11,1,belt\n2022-01-02,1,fan\n2022-01-21,1,fan\n"
)
CHANGED = "When,Unit no,Thing\n14/01/2022,1,Belt\n21/01/2022,1,fan\n15/01/2022,1,\n"
ORDERS = """Date,Machine,Short text
2022-01-01,A,Replace leaking SEALS
2022-01-02,A,Rodamiento dañado
2022-01-03,A,Seal water pump noisy
2022-01-05,A,Gland and bearing
2022-01-06,A,Paint the guard
2022-01-07,A,Paint the floor
2022-01-08,A,Routine seal change
2022-01-11,A,Gland blown
2022-01-12,A,Unsealed Kugellager
"""
WORDS = word_lists(
    [
        ("Seal", "seal, gland"),
        ("Bearing", "bearing,danado,*lager"),
        ("Pump", "seal water pump"),
        ("planned", "routine"),
    ]
)


@pytest.fixture
def files(tmp_path):
    def files(**contents):
        for name, text in contents.items():
            (tmp_path / f"{name}.csv").write_text(text, "utf-8")
        return [tmp_path / f"{name}.csv" for name in contents]

    return files


def texts(history):
    return {finding.id: finding.text for finding in history.findings}


def lives(history):
    return {group.name: (group.failures, group.suspensions) for group in history.groups}


@pytest.mark.parametrize(
    ("name", "planned", "is_told"), [("maint", (), True), ("b", ("b.csv",), False), ("b", ("B",), False)]
)
def test_failures_in_one_file_and_planned_replacements_in_another(files, name, planned, is_told):
    paths, options = files(failures=FAILED, **{name: CHANGED}), HistoryOptions(planned=planned)
    history = read_history(paths, options)
    assert lives(history) == {"belt": ((240,), (72, 168)), "fan": ((456,), ())}
    assert (history.rows, history.left_out) == (7, ((4, f"in {name}.csv, it names no component"),))
    assert ("file-kind-assumed" in texts(history)) == is_told
    assert rank_table(paths, options).losses.failures == 4


def test_a_file_that_does_not_say_what_its_rows_are_counts_as_failures_with_a_warning(read, files):
    history = read(files(failures=FAILED, b=CHANGED))
    assert history.group("belt").failures == (240, 72)
    assert '--planned "b.csv"' in texts(history)["file-kind-assumed"]


def test_a_log_split_by_year_is_the_whole_log(read, files):
    header, *rows = (
        "Date,Site,Kind\n",
        "2021-12-01,N,Z1\n2021-12-20,S,Z1\n",
        "2022-01-05,N,Z2\n2022-02-01,N,Z1\n",
    )
    options = {"failure": ("Z1",), "planned": ("Z2",), "where": (("Site", "N"),)}
    parts = files(maintenance_2021=header + rows[0], maintenance_2022=header + rows[1])
    history = read(parts, **options)
    assert (*lives(history).values(), history.findings) == (
        *lives(read(header + "".join(rows), **options)).values(),
        (),
    )


@pytest.mark.parametrize(
    ("other", "options", "told"),
    [
        ("hours\n5\n", {}, "read each by itself"),
        ("Date,Part\n2022-01-13,belt\n", {}, "--column machine=HEADER"),
        (FAILED, {"planned": ("c.csv",)}, "no row has 'c.csv'"),
        (FAILED, {"where": (("failure", "blet"),)}, "did you mean 'belt'"),
    ],
)
def test_files_that_do_not_go_together(refusal, files, other, options, told):
    assert told in refusal(files(a=FAILED, b=other), **options)


def test_a_file_cannot_be_given_twice(refusal, files):
    assert "given twice" in refusal(files(a=FAILED) * 2)


def test_components_and_kinds_of_work_from_descriptions(read):
    history = read(ORDERS, match=WORDS, until="none")
    assert lives(history) == {"Bearing": ((240,), ()), "Pump": ((), ()), "Seal": ((72,), (168,))}
    assert [row.line for row in history.left_out] == [5, 6, 7]
    told = [finding.text for finding in history.findings]
    for part in (
        "Seal 3 (seals, seal, gland), Bearing 2",
        "matches Seal and Bearing",
        "are paint (2), guard (1)",
    ):
        assert any(part in text for text in told)


def test_only_rows_with_a_failures_words_fail_if_those_are_given(read):
    assert read(ORDERS, match=word_lists([("failure", "leak,blown")])).groups[0].failures == (240,)


def test_words_that_cannot_work(refusal):
    assert "--column description=HEADER" in refusal(ORDERS, match=word_lists([("Belt", "belt")]))
    assert "given to A and to B" in refusal(ORDERS, match=word_lists([("A", "seal"), ("B", "Seal")]))
    with pytest.raises(InputError, match="has no words"):
        word_lists([("Seal", " ,")])


def linked(study):
    analysis = analyse(load_study(study))
    specs = {name: item.life for name, item in analysis.study.model.items.items()}
    return analysis, {name: analysis.lives.of(spec).record for name, spec in specs.items()}


@pytest.mark.parametrize(
    ("contents", "options", "item", "expected", "failures"),
    [
        ({"a": FAILED, "b": CHANGED}, {"planned": ("b.csv",)}, "belt", ((240,), (72, 168)), 4),
        ({"a": ORDERS}, {"match": WORDS}, "seal", ((72,), (168, 24)), 5),
        ({"a": "Hours\n100\n250\n300\n"}, {"cumulative": True}, "a", ((100, 150, 50), ()), 3),
        ({"a": "Hours,Failure mode\n100,Leak\n300,Crack\n"}, {}, "leak", ((100,), (300,)), 2),
    ],
)
def test_a_link_keeps_the_choices(files, tmp_path, contents, options, item, expected, failures):
    arguments = (
        files(**contents),
        Target(tmp_path / "s.yaml", False, False),
        HistoryOptions(**options),
        LinkChoice(),
    )
    import_history(*arguments)
    analysis, records = linked(tmp_path / "s.yaml")
    assert (records[item].group.failures, records[item].group.suspensions) == expected
    assert rank_study(analysis).losses.failures == failures
    assert not import_history(*arguments).saved


def test_a_link_that_names_no_component_still_opens_when_the_file_seems_to_have_several(files, tmp_path):
    files(a=FAILED)
    (tmp_path / "s.yaml").write_text("format: 1\nitems: {x: {life: {history: a.csv}}}\n")
    record = linked(tmp_path / "s.yaml")[1]["x"]
    assert record.group.failures == (24, 216, 240)
    assert "belt and fan" in texts(record)["components-pooled"]
