"""Logs as plants export them: statuses, unknown headers, split dates and other languages."""

import pytest

from rcmexpert.plant.ranking.rank import rank_table
from rcmexpert.tables.cells.periods import spell_period
from rcmexpert.tables.options import HistoryOptions, ReadOptions

DAY = 24
ORDERS = """No,Asset,Date Completed,Task Status,Work Type
1,Saw,2022-03-01,Closed,Corrective
2,Saw,2022-03-04,Cancelled,Corrective
3,Drill,2022-03-05,Closed,Inspection
4,Saw,2022-03-11,Closed,Corrective
5,Saw,2022-03-12,Cancelled,Preventive
6,Saw,2022-03-31,Closed,Corrective
"""


@pytest.fixture
def ranked(saved):
    def ranked(text, columns=(), by="machines", **options):
        losses = rank_table(saved(text), HistoryOptions(ReadOptions(columns=columns), **options)).losses
        return [(bar.subject, bar.value) for bar in getattr(losses, by)["failures"]]

    return ranked


def warnings(history):
    return " ".join(finding.text for finding in history.findings if finding.level == "warning")


@pytest.mark.parametrize("header", ["Task Status", "Outcome of the job", "Xyz"])
def test_cancelled_orders_are_no_failures_whatever_the_header(read, ranked, header):
    text = ORDERS.replace("Task Status", header)
    history = read(text)
    assert (history.groups[0].failures, history.unread) == ((10 * DAY, 20 * DAY), ("No",))
    assert ranked(text) == [("Saw", 3)]


def test_naming_the_status_leaves_the_kind_of_work_its_column(ranked):
    assert ranked(ORDERS, (("status", "Task Status"),)) == [("Saw", 3)]


@pytest.mark.parametrize(
    ("user", "system", "counts"),
    [
        ("COMP", "TECO CNF PRC", True),
        ("INIT", "REL PRC", True),
        ("INIT", "CLSD NCMP NMAT PRC", False),
        ("INIT", "CRTD DLFL", False),
        ("RJCT", "CRTD PRC", False),
        ("CAN", "", False),
        ("Can be closed", "TECO", True),
        ("Closed - duplicate", "TECO", False),
    ],
)
def test_either_of_two_statuses_may_say_that_work_was_never_done(ranked, user, system, counts):
    text = "Equipment,Basic start date,User Status,System status\nP,2022-01-13,COMP,TECO CNF\n"
    assert ranked(f"{text}P,2022-02-13,{user},{system}\n") == [("P", 1 + counts)]


def test_a_status_that_is_not_known_is_named(read):
    text = ORDERS.replace("Cancelled", "Z9")
    assert "'Z9' (2)" in warnings(read(text))
    assert warnings(read(text, where=(("Task Status", "Closed"),))) == ""


def test_a_column_headed_failure_names_what_failed_unless_it_is_a_flag(read):
    rows = "2022-01-01,7,{0}\n2022-01-02,7,{1}\n2022-01-04,7,{0}\n2022-01-09,7,{1}\n"
    history = read("datetime,machineID,failure\n" + rows.format("chain", "drive"))
    assert {group.name: group.failures for group in history.groups} == {"chain": (72,), "drive": (168,)}
    assert read("datetime,machineID,failure\n" + rows.format("yes", "no")).columns["kind"] == "failure"


TWO_MACHINES = "Date,{}\n2022-01-01,Saw\n2022-01-02,Drill\n2022-01-04,Saw\n2022-01-09,Drill\n"


@pytest.mark.parametrize("header", ["Asset To Work On", "Press ID", "Nombre del equipo"])
def test_machines_under_a_longer_header_are_kept_apart(read, header):
    assert sorted(read(TWO_MACHINES.format(header)).groups[0].failures) == [72, 168]


def test_names_that_repeat_under_an_unknown_header_get_the_option_that_reads_them(read):
    text = TWO_MACHINES.format("Gubbins")
    assert '--column "machine=Gubbins"' in warnings(read(text))
    assert sorted(read(text, columns=(("machine", "Gubbins"),)).groups[0].failures) == [72, 168]
    assert "If not, give --column machine= --column component= --column kind=." in warnings(read(text))
    assert warnings(read(text, columns=(("machine", ""), ("component", ""), ("kind", "")))) == ""
    assert warnings(read(TWO_MACHINES.format("Technician"))) == ""


def test_a_few_words_that_differ_on_one_machine_may_be_kinds_of_work(read):
    rows = "2022-01-01,Saw,Belt,Z1\n2022-01-03,Saw,Belt,Z2\n2022-01-04,Saw,Belt,Z1\n2022-01-09,Saw,Belt,Z2\n"
    assert '--column "kind=Gubbins"' in warnings(read(f"Date,Machine,Component,Gubbins\n{rows}"))
    assert warnings(read(f"Date,Machine,Component,Remedy\n{rows}")) == ""


def test_one_component_in_two_positions_may_be_two_units(read):
    text = "Date,Machine,Component,Side\n2022-01-01,T1,Tyre,Left\n2022-01-05,T1,Tyre,Right\n"
    assert '--where "Side=VALUE"' in warnings(read(text))


@pytest.mark.parametrize(
    ("header", "no", "yes"), [("Cancelled", "no", "yes"), ("Deleted on", "", "2022-02-01")]
)
def test_a_column_of_its_own_may_mark_the_cancelled_orders(ranked, header, no, yes):
    rows = f"2022-01-01,Saw,{no}\n2022-01-03,Saw,{yes}\n2022-01-04,Saw,{no}\n"
    assert ranked(f"Date,Machine,{header}\n{rows}") == [("Saw", 2)]


def test_a_flag_headed_machine_failure_says_which_rows_are_failures(ranked):
    rows = "2022-01-01,Saw,1\n2022-01-03,Saw,0\n2022-01-04,Saw,1\n"
    assert ranked(f"Date,Asset,Machine failure\n{rows}") == [("Saw", 2)]


def test_one_name_at_two_sites_may_be_two_machines(read):
    text = "Date,Site,Machine\n2022-01-01,North,P1\n2022-01-05,South,P1\n"
    assert '--where "Site=VALUE"' in warnings(read(text))
    assert warnings(read(text.replace("South,P1", "South,P2"))) == ""


def test_a_stoppage_that_is_split_by_shifts_is_one_failure_for_lives_and_ranks(read, ranked):
    text = "Component,Start,End\n" + "".join(
        f"{name},2022-05-{day} {start}:00,2022-05-{day} {end}:00\n"
        for name, day, start, end in [
            ("Cell", 13, 2, 6),
            ("Cell", 13, 6, 14),
            ("Cell", 13, 14, 15),
            ("Pipe", 14, 8, 9),
            ("Pipe", 15, 8, 9),
        ]
    )
    assert ranked(text, by="components") == [("Pipe", 2), ("Cell", 1)]
    assert [group.repair_times for group in read(text).groups] == [(13,), (1, 1)]


def test_orders_that_only_share_a_day_each_count_in_a_ranking_which_says_so(saved):
    ranking = rank_table(saved("Date,Machine\n2022-05-13,A\n2022-05-13,A\n"), HistoryOptions())
    assert (ranking.losses.failures, "rows-share-a-date" in [each.id for each in ranking.findings]) == (
        2,
        True,
    )


def test_a_table_of_times_ranks_only_its_failures(ranked):
    assert ranked("Machine,Hours\nA,100\nA,300+\nB,50\nB,70\n") == [("B", 2), ("A", 1)]


def test_a_blank_kind_of_work_can_be_a_failure(read, ranked):
    text = "Date,Machine,Work type\n2022-01-01,A,\n2022-01-03,A,\n2022-01-04,B,CM\n2022-01-05,B,PM\n"
    assert ranked(text) == [("B", 1)]
    assert ranked(text, failure=("blank", "CM")) == [("A", 2), ("B", 1)]
    assert read(text, failure=("blank", "CM")).groups[0].failures == (48,)


def test_a_blank_count_costs_its_row(ranked):
    assert ranked("Machine,Days in service,Failures\nA,90,4\nB,90,\nC,70,9\n") == [("C", 9), ("A", 4)]


def test_units_of_measure_and_parts_of_the_downtime_do_not_mislead(read):
    history = read(
        "Downtime Started,Downtime Ended,Asset Causing Down,Lost,UOM,Planned part,UOM\n"
        "2022-01-13 08:00,2022-01-13 09:00,Saw,60,minutes,0,minutes\n"
        "2022-01-14 09:00,2022-01-14 09:30,Saw,30,minutes,0,minutes\n"
    )
    assert (history.groups[0].failures, history.groups[0].repair_times, history.findings) == (
        (24,),
        (1, 0.5),
        (),
    )


def test_downtime_that_runs_into_the_next_stoppage_may_be_minutes(read):
    text = "Start,Duration\n" + "".join(f"2022-01-13 {hour}:00,25\n" for hour in range(8, 20, 2))
    assert "--unit minutes" in warnings(read(text))
    assert warnings(read(text, unit="minutes")) == ""


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("Year,Month,Day,Machine\n2022,1,30,A\n2022,2,2,A\n", ()),
        ("Tag,Monat,Jahr\n30,Januar,22\n2,Februar,22\n", ()),
        ("Fail year,Fail month,Fail day,Fail hour\n2022,1,30,6\n2022,2,2,6\n", ()),
        ("a,b,c\n2022,1,30\n2022,2,2\n", (("year", "a"), ("month", "b"), ("day", "c"))),
        ("Date,Year,Month,Day\n2022-01-30,2022,1,Sunday\n2022-02-02,2022,2,Wednesday\n", ()),
    ],
)
def test_a_date_in_several_columns(read, text, columns):
    assert read(text, columns=columns).groups[0].failures == (72,)


def test_a_start_and_an_end_may_both_be_split(read):
    text = (
        "Start year,Start month,Start day,End year,End month,End day\n2022,1,1,2022,1,2\n2022,1,9,2022,1,12\n"
    )
    (group,) = read(text).groups
    assert (group.failures, group.repair_times) == ((7 * DAY,), (DAY, 3 * DAY))


def test_one_odd_cell_costs_its_row(read):
    dates = "".join(f"{day}/01/2022\n" for day in range(14, 20))
    assert [row.line for row in read(f"Date\n{dates}01/25/2022\n").left_out] == [8]
    assert [row.line for row in read("Hours,Status\n5,F\n7,S\n6,Fx\n9,F\n").left_out] == [4]
    assert [row.line for row in read("Year,Month,Day\n2022,1,1\n2022,2,31\n2022,3,1\n").left_out] == [3]


@pytest.mark.parametrize(
    ("header", "kinds", "statuses", "date"),
    [
        (
            "Equipo;Fecha de la falla;Tipo de mantenimiento;Estado;Tiempo de parada (minutos)",
            ("Correctivo", "Mantenimiento preventivo", "Inspección"),
            ("Cerrada", "Anulada", "Pendiente"),
            "{} de diciembre de 2022",
        ),
        (
            "Equipamento;Data da ocorrência;Tipo de manutenção;Situação;Tempo de reparo (minutos)",
            ("Corretiva", "Preventiva", "Lubrificação"),
            ("Concluída", "Cancelada", "Não executada"),
            "{}/dez/2022",
        ),
        (
            "Équipement;Date de la panne;Type d'intervention;Statut;Durée d'arrêt (mn)",
            ("Curatif", "Préventif systématique", "Contrôle"),
            ("Clôturé", "Annulé", "En attente"),
            "{} déc. 2022",
        ),
        (
            "Anlage;Stoerungsbeginn;Auftragsart;Systemstatus;Ausfalldauer (Minuten)",
            ("Störung", "Wartung", "Prüfung"),
            ("TABG RÜCK", "EROF LÖVM", "offen"),
            "{}. Dezember 2022",
        ),
    ],
    ids=["Spanish", "Portuguese", "French", "German"],
)
def test_other_languages(read, header, kinds, statuses, date):
    rows = [(1, 0, 0), (2, 0, 1), (3, 1, 0), (4, 2, 0), (5, 1, 2), (8, 0, 0)]
    lines = (f"B1;{date.format(day)};{kinds[kind]};{statuses[status]};90" for day, kind, status in rows)
    history = read("\n".join([header, *lines]))
    group = history.group(None, "B1")
    assert (group.failures, group.suspensions, group.repair_times) == ((120,), (48,), (1.5, 1.5))
    assert (history.unread, warnings(history)) == ((), "")


@pytest.mark.parametrize(
    ("text", "period"),
    [
        ("Mensual", "1 month"),
        ("cada dos semanas", "2 week"),
        ("2 veces al año", "6 months"),
        ("Semestral", "6 months"),
        ("a cada 500 horas", "500 hour"),
        ("tous les 3 mois", "3 month"),
        ("Hebdomadaire", "1 week"),
        ("4 fois par an", "3 months"),
        ("vierteljährlich", "3 months"),
        ("alle 2 Jahre", "2 year"),
        ("zweimal jährlich", "6 months"),
    ],
)
def test_frequencies_in_other_languages(text, period):
    assert spell_period(text) == period
