"""Rankings of logs, FMEA tables and studies."""

import random
import subprocess
import sys

import pytest
from pytest import approx

from rcmexpert.analysis.analyse import analyse
from rcmexpert.analysis.study import load_study
from rcmexpert.core.errors import InputError
from rcmexpert.files.bundled import EXAMPLES
from rcmexpert.plant.ranking.pareto import pareto
from rcmexpert.plant.ranking.rank import is_study, rank_study, rank_table
from rcmexpert.plant.ranking.ratings import by_risk
from rcmexpert.tables.options import HistoryOptions, ReadOptions

LOG = """date,machine,component,work type,downtime,cost,severity
2024-01-03,A,Seal,CM,2,100,1
2024-02-13,A,Seal,CM,3,100,2
2024-03-20,A,Belt,CM,1,900,1
2024-04-25,A,Seal,PM,50,5000,1
2024-05-14,B,Motor,CM,30,50,3
2024-06-17,B,NA,CM,,50,1
"""


@pytest.fixture
def table(tmp_path):
    def table(content, machine=None, **read):
        (tmp_path / "table.csv").write_text(content)
        return rank_table(tmp_path / "table.csv", HistoryOptions(ReadOptions(**read)), machine)

    return table


@pytest.fixture
def study(tmp_path):
    def study(*scores, more=""):
        modes = ", ".join(f"1A{n}: {{scores: {{{each}}}}}" for n, each in enumerate(scores, start=1))
        text = f"items: {{x: {{modes: {{{modes}}}}}}}\n" if scores else ""
        (tmp_path / "study.yaml").write_text(f"format: 1\n{text}{more}")
        return load_study(tmp_path / "study.yaml")

    return study


def values(bars):
    return [(bar.subject, bar.value) for bar in bars]


def found(ranking):
    return {finding.id for finding in ranking.findings}


def test_published_rpn_shares(table):
    # Jet-dyeing machines (A. A. N. N. U. Putra, F. T. D. Atmaji and E. Budiasih, Telkom University).
    rpns = [24, 252, 216, 18, 210, 200, 180, 48, 32, 30, 21]
    bars = table("Component,RPN\n" + "".join(f"part {rpn},{rpn}\n" for rpn in rpns)).scores.rpn
    published = [20.47, 38.02, 55.08, 71.32, 85.95, 89.85, 92.45, 94.88, 96.83, 98.54, 100.00]
    assert [round(100 * bar.cumulative, 2) for bar in bars] == published
    assert [bar.value for bar in bars if bar.vital] == [252, 216, 210, 200, 180]


def test_published_risk_bands():
    # A CNC machine (A. Radhwa, J. Alhilman and E. Budiasih, Telkom University).
    placed = rank_study(analyse(load_study(EXAMPLES / "cnc-machine.yaml"))).scores.matrix.placed
    bands = {each.ref: (square.risk, square.band) for each, square in placed}
    assert bands == {"hydraulic": (20, "extreme"), "coolant": (12, "high"), "spindle": (12, "high")}


@pytest.mark.parametrize(
    ("amounts", "vital"), [([0.7, 0.1, 0.08, 0.07, 0.05], 2), ([70, 10, 10, 6, 4], 3), ([5, 0, -1], 1)]
)
def test_the_vital_few_reach_four_fifths_and_keep_ties_together(amounts, vital):
    assert sum(bar.vital for bar in pareto(list(enumerate(amounts)))) == vital


def test_a_log_ranks_its_failures_by_each_measure(table):
    ranking = table(LOG)
    losses = ranking.losses
    assert values(losses.machines["failures"]) == [("A", 3), ("B", 2)]
    assert values(losses.machines["hours_down"]) == [("B", 30), ("A", 6)]
    assert values(losses.components["cost"]) == [("Belt", 900), ("Seal", 200), ("Motor", 50)]
    assert (losses.machine, values(losses.within["failures"])) == ("A", [("Seal", 2), ("Belt", 1)])
    assert [bar.share for bar in losses.components["failures"]] == approx([0.5, 0.25, 0.25])
    assert {"not-named", "not-measured"} <= found(ranking)


def test_the_order_of_the_rows_does_not_matter(table):
    header, *rows = LOG.splitlines()
    random.Random(3).shuffle(rows)
    assert table("\n".join([header, *rows])).losses == table(LOG).losses


def test_the_components_of_a_named_machine_are_ranked(table):
    assert values(table(LOG, " b").losses.within["failures"]) == [("Motor", 1)]
    with pytest.raises(InputError, match="use one of: A, B"):
        table(LOG, "Z")


def test_a_log_in_unknown_codes_counts_every_row_and_says_so(table):
    ranking = table("asset,order type\nA,PM01\nA,PM02\nB,PM01\n")
    assert values(ranking.losses.machines["failures"]) == [("A", 2), ("B", 1)]
    assert {"kinds-not-known", "rows-counted"} <= found(ranking)


def test_a_summary_is_ranked_by_its_counts(table):
    summary = "machine,failures,downtime\nA,3,20\nB,12,5\n"
    assert values(table(summary).losses.machines["failures"]) == [("B", 12), ("A", 3)]
    assert table(summary, columns=(("count", ""),)).losses.failures == 2
    for odd, reason in (("1.5", "'1.5' under failures is not a whole number"), ("", "it has no count")):
        ranking = table(summary.replace("12", odd))
        assert (ranking.losses.failures, "rows-left-out" in found(ranking)) == (3, True)
        assert [(line, reason in why) for line, why in ranking.left_out] == [(3, True)]


def test_a_quantity_in_a_dated_log_is_no_count(table):
    assert table("date,machine,qty\n2024-01-13,A,8\n2024-01-14,B,2\n").losses.failures == 2


def test_a_log_of_planned_work_alone_is_refused(table):
    with pytest.raises(InputError, match="no row is a failure"):
        table("machine,work type\nA,PM\nB,PM\n")


def test_an_fmea_without_scores_is_not_taken_for_a_log(table):
    with pytest.raises(InputError, match="no row has enough scores"):
        table("Component,Failure mode,Effect\nPump,Leaks,Spill\nPump,Seizes,Stop\n")


def test_the_rpn_is_worked_out_again(table):
    ranking = table("Item,Failure mode,S,O,D,RPN\nPump,Leaks,2,2,3,0\nPump,Seizes,2,1,2,4\nFan,Stops,3,,,\n")
    assert (ranking.scores.rpn[0].subject.ref, ranking.scores.rpn[0].value) == ("line 2", 12)
    assert [finding.ref for finding in ranking.findings if finding.id == "rpn-differs"] == ["line 2"]
    assert "scale-assumed" in found(ranking)


@pytest.mark.parametrize(
    "telling",
    [
        "severity: 8, occurrence: 2, detection: 2",
        "severity: 2, occurrence: 2, detection: 9",
        "severity: 7",
        "severity: 2.5, likelihood: 2",
    ],
)
def test_scores_on_another_scale_are_kept_off_the_matrix(study, telling):
    ranking = rank_study(analyse(study("severity: 4, occurrence: 3, detection: 2", telling)))
    assert ranking.scores.matrix is None
    assert "not-on-matrix" in found(ranking)
    assert ranking.scores.rpn


def test_the_worst_aspect_counts_in_a_studys_own_bands(study):
    scored = study(
        "severity: {safety: 2, output: 4}, likelihood: 2", "", more="risk: {bands: {stop: 25, go: 7}}"
    )
    ranking = rank_study(analyse(scored))
    ((subject, square),) = ranking.scores.matrix.placed
    assert (subject.rating.aspect, square.risk, square.band, square.count) == ("output", 8, "stop", 1)
    assert "not-scored" in found(ranking)


@pytest.mark.parametrize("bands", ["{low: 5, high: 20}", "{low: 25, high: 25}"])
def test_bands_must_cover_the_matrix(study, bands):
    with pytest.raises(InputError, match=r"study\.yaml:2: bands: give each band"):
        study(more=f"risk: {{bands: {bands}}}")


def test_a_study_is_ranked_by_its_histories(study, tmp_path):
    (tmp_path / "log.csv").write_text(LOG)
    (tmp_path / "dates.csv").write_text("date\n2024-01-13\n2024-02-13\n2024-04-13\n2024-09-13\n")
    (tmp_path / "times.csv").write_text("hours,status\n100,F\n250,F\n300,F\n90,S\n")
    items = """items:
      seal: {life: {history: log.csv, component: seal}, modes: {1A1: {}, 1A2: {}}}
      fan: {modes: {1A1: {cause: Stops, life: {history: dates.csv}}}}
      gear: {life: {history: times.csv}}
      tank: {}
    """
    ranking = rank_study(analyse(study(more=items)))
    assert values(ranking.losses.components["failures"]) == [("fan: Stops", 4), ("gear", 3), ("seal", 2)]
    assert values(ranking.losses.components["hours_down"]) == [("seal", 5)]
    assert {"no-history", "several-histories"} <= found(ranking)


def test_a_study_is_known_by_its_content_too(tmp_path):
    (tmp_path / "plant.txt").write_text("# Ours\nformat: 1\nitems:\n")
    (tmp_path / "log.txt").write_text(LOG)
    assert (is_study(tmp_path / "plant.txt"), is_study(tmp_path / "log.txt")) == (True, False)


@pytest.mark.parametrize(
    ("scores", "order"),
    [
        (
            [
                "",
                "severity: 2, likelihood: 2",
                "severity: {a: 1, b: 5}, likelihood: 1",
                "severity: 4, likelihood: 1",
            ],
            "3241",
        ),
        (
            [
                "severity: 3, occurrence: 3, detection: 1",
                "rpn: 50",
                "severity: 2, occurrence: 2, detection: 9, rpn: 1",
            ],
            "231",
        ),
        (["severity: 1, likelihood: 1", "severity: 5, occurrence: 4, detection: 2"], "21"),
        (["", ""], "12"),
    ],
)
def test_modes_in_order_of_risk(study, scores, order):
    assert "".join(mode.id[-1] for mode in by_risk(study(*scores).modes)) == order


def test_ordering_by_risk_needs_no_numpy():
    code = "import sys, rcmexpert.plant.ranking.ratings; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize("header", ["Jumlah Kerusakan", "Frekuensi kerusakan", "No. of failures"])
def test_usual_headers_over_counts(table, header):
    assert table(f"Mesin,{header}\nA,14\nB,2\n").columns["count"] == header


def test_overlapping_downtime_counts_once_for_a_machine(table):
    ranking = table(
        "Machine,Component,Start,End\nA,Seal,2021-01-01 01:00,2021-01-01 11:00\n"
        "A,Belt,2021-01-01 03:00,2021-01-01 13:00\nA,Belt,2021-01-01 04:00,2021-01-01 05:00\n"
        "B,Seal,2021-01-01 01:00,2021-01-01 16:00\n"
    )
    assert values(ranking.losses.machines["hours_down"]) == [("B", 15), ("A", 12)]
    assert values(ranking.losses.components["hours_down"]) == [("Seal", 25), ("Belt", 10)]
    assert "downtime-overlaps" in found(ranking)


def test_orders_that_were_open_together_keep_their_stated_hours(table):
    log = "Machine,Start,End,Downtime\nA,2021-01-01,2021-01-09,2\nA,2021-01-02,2021-01-08,3\n"
    assert values(table(log).losses.machines["hours_down"]) == [("A", 5)]


def test_a_repeated_row_is_counted_and_reported(table):
    ranking = table(LOG + LOG.splitlines()[1])
    assert (ranking.losses.failures, "rows-repeated" in found(ranking)) == (6, True)
    assert "rows-repeated" not in found(table("machine,component\nA,Seal\nA,Seal\n"))


def test_costs_in_thousands(table):
    assert values(table("machine,Cost (kEUR)\nA,1.5\nA,2\n").losses.machines["cost"]) == [("A", 3500)]


def test_aspects_beside_a_likelihood_are_severities(table):
    ranking = table(
        "Failure mode,Likelihood,Safety,Environmental impact,Cost\n"
        "Leak,3,1,4,1\nJam,5 - Often,1,1,3 (Major)\n"
    )
    placed = [(each.text, each.rating.aspect, square.risk) for each, square in ranking.scores.matrix.placed]
    assert placed == [("Jam", "cost", 15), ("Leak", "environmental", 12)]
    priced = table("Failure mode,Likelihood,Safety,Cost\nLeak,3,2,900\n")
    assert priced.scores.matrix.placed[0][1].risk == 6


def test_a_score_may_have_its_label(table):
    assert table("Failure mode,S,O,D\nLeak,8 - High,3: Low,4\n").scores.rpn[0].value == 96
