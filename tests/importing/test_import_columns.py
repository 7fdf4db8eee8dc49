"""Every column of an FMEA or a parts list is read, or is listed, with a warning if it could matter."""

import pytest

import rcmexpert

SCORES = {"severity": "5", "occurrence": "2", "detection": "3", "rpn": "30"}
VALVES = [
    ["Sub-component", "Component Function", "Failure Mode & Mechanism", "Failure Cause", "Vendor MTTF (Y)"],
    ["Damper", "Shut off the air", "Stays open", "Pivot rusts", 30],
    ["Damper", "Shut off the air", "Stays shut", "Pivot rusts", 25],
]


def warnings(report):
    return " ".join(each["text"] for each in report["findings"] if each["level"] == "warning")


@pytest.mark.parametrize(
    "header",
    [
        "Elément,Mode de défaillance,Cause probable d'une panne,Effet,G,F,D,C",
        "Componente,Modo de falla,Causa,Efecto de la falla,Severidad,Ocurrencia,Detección,NPR",
        "Componente,Modo de falha,Causa da falha,Efeito,G,O,D,Risco",
        "Bauteil,Fehlerart,Fehlerursache,Fehlerfolge,B,A,E,RPZ",
        "Component,Failure mode,Likely cause,Effect on plant,S,O,D,Priority",
    ],
)
def test_an_fmea_in_each_language(bring, modes, header):
    report = bring(
        "worksheet", f"{header}\nFan,Stalls,Belt worn,No air,5,2,3,30\nFan,Shakes,Dirt,Noise,2,4,1,8\n"
    )
    assert modes()["fan/1A1"] == {"cause": "Stalls: Belt worn", "effect": "No air", "scores": SCORES}
    assert (list(modes()), report["unread"], warnings(report)) == (["fan/1A1", "fan/1A2"], [], "")


@pytest.mark.parametrize("letter", ["F", "S", "D", "G"])
def test_a_letter_that_stands_alone_is_not_read(bring, modes, letter):
    report = bring("worksheet", f"Item,Failure mode,{letter}\nFan,Stalls,4\nFan,Shakes,2\n")
    assert (report["unread"], list(modes())) == ([letter], ["fan/1A1", "fan/1A2"])


def test_headers_are_known_by_their_words_and_notes_are_no_modes(bring, workbook, modes):
    notes = [["Assumed", "Site", "Years"], ["", "Failure", "Cost of repair"], ["Tool", "Tab one", "Ranking"]]
    report = bring("worksheet", workbook({"FMEA": VALVES, "Sheet2": notes}))
    assert [(mode["cause"], mode["life"]) for mode in modes().values()] == [
        ("Stays open: Pivot rusts", {"mean": "30 years"}),
        ("Stays shut: Pivot rusts", {"mean": "25 years"}),
    ]
    assert "'Sheet2'" in report["findings"][0]["text"]


@pytest.mark.parametrize(
    ("table", "option"),
    [
        ("Thing,Failure mode\nFan,Stalls\nFan,Shakes\nPump,Leaks\n", "--column item=Thing"),
        ("Train,Item,Failure mode\nEast,Fan,Stalls\nWest,Fan,Stalls\n", "--column machine=Train"),
        ("Item,How,Cause\nFan,Stalls,Wear\nFan,Shakes,Wear\n", "--column mode=How"),
        ("Item,Failure mode,S,O,Dtc\nFan,Stalls,5,2,3\n", "--column detection=Dtc"),
        ("Item,Failure mode,Life seen (years)\nFan,Stalls,5\n", "--column mttf=Life seen (years)"),
        ("Item,Failure mode,State\nFan,Stalls,Live\nFan,Shakes,Deleted\n", "--where State=Live"),
    ],
)
def test_a_column_that_could_matter_is_named_with_an_option_that_reads_it(bring, table, option):
    flag, value = option.split(" ", 1)
    assert f'{flag} "{value}"' in warnings(bring("worksheet", table, "--dry-run"))
    assert warnings(bring("worksheet", table, flag, value)) == ""


def test_a_note_on_one_of_two_like_rows_is_no_name(bring):
    table = "Item,Failure mode,Advice\nFan,Stalls,Fit a new belt\nFan,Stalls,\n"
    assert warnings(bring("worksheet", table)) == ""


def test_scores_that_a_spreadsheet_wrote_with_exponents_are_scores(bring, modes):
    bring("worksheet", "Item,Failure mode,S,O,D,RPN\nFan,Stalls,5E+00,2,3,30\n")
    assert modes()["fan/1A1"]["scores"] == SCORES


def test_maximos_inventory_has_days_of_delivery_and_last_years_issues(bring):
    bring("parts", "ITEMNUM,DESCRIPTION,CURBAL,DELIVERYTIME,ISSUEYTD,ISSUE1YRAGO\n1001,Bearing,n/d,30,3,12\n")
    part = rcmexpert.load_study("study.yaml").model.parts["1001"]
    assert (part.lead_time, part.issues_per_year, part.on_hand) == (30 * 24, 12, None)


def test_saps_material_is_the_code_beside_a_description_in_any_language(bring):
    bring("parts", "Material;Materialkurztext;Planlieferzeit\n4711;Lager;14\n")
    part = rcmexpert.load_study("study.yaml").model.parts["4711"]
    assert (part.name, part.lead_time) == ("Lager", 14 * 24)


def test_a_fact_keeps_its_spelling(bring):
    bring("worksheet", "Item,Failure mode,Firmware,Drawing,Mass\nFan,Stalls,1.10,007,2.5\n")
    evidence = rcmexpert.load_study("study.yaml").modes[0].spec.facts
    assert evidence.items() >= {"firmware": "1.10", "drawing": "007", "mass": 2.5}.items()


@pytest.mark.parametrize(
    "header",
    [
        "code_spare,name,delivery_spare,stock_end,UNIT_COST_EUR",
        "Código,Descripción,Plazo de entrega,Existencias,Precio unitario",
        "Código,Descrição,Prazo de entrega,Estoque,Preço unitário",
        "Référence,Désignation,Délai de livraison,Stock,Prix unitaire",
        "Artikelnummer,Bezeichnung,Lieferzeit,Bestand,Stückpreis",
    ],
)
def test_a_parts_list_in_each_language(bring, written, header):
    report = bring("parts", f"{header}\nT-1,Shim,2 months,40,3\nT-2,Shim,1 month,15,5\n")
    assert written()["parts"] == {
        "T-1": {"name": "Shim", "price": "3", "lead_time": "2 months", "on_hand": "40"},
        "T-2": {"name": "Shim", "price": "5", "lead_time": "1 month", "on_hand": "15"},
    }
    assert (report["unread"], warnings(report)) == ([], "")


@pytest.mark.parametrize(
    ("table", "option"),
    [
        ("Key,Name,Price\nT-1,Shim,3\nT-2,Shim,5\n", "id=Key"),
        ("Part No,Yard,Stock\nT-1,East,3\nT-1,West,5\n", "store=Yard"),
        ("Part No,Price,Usage\nT-1,3,12\n", "issues_per_year=Usage"),
        ("Part No,Price,Wait\nT-1,3,6 weeks\n", "lead_time=Wait"),
        ("Part No,Price,Qty\nT-1,3,6\n", "on_hand=Qty"),
        ("Part No,Stock 2024,Stock 2025\nT-1,3,6\n", "on_hand=Stock 2025"),
    ],
)
def test_a_parts_column_that_could_matter_is_named(bring, table, option):
    assert f'--column "{option}"' in warnings(bring("parts", table, "--dry-run"))
    assert warnings(bring("parts", table, "--column", option)) == ""


def test_the_rows_of_several_stores_are_added_up(bring, written):
    header = "Part No,Warehouse,Price,On hand,Min,Max,Issues last 24 months"
    report = bring("parts", f"{header}\nT-1,East,,3,1,4,10\nT-2,East,5,1,,,\nT-1,West,9,5,2,6,4\n")
    assert written()["parts"]["T-1"] == {
        "price": "9",
        "on_hand": "8",
        "issues_per_year": "7",
        "reorder_point": "3",
        "order_quantity": "7",
        "facts": {"warehouse": "East, West"},
    }
    assert (report["used"], report["left_out"]) == (3, [])


@pytest.mark.parametrize(
    ("headers", "stock"),
    [
        ("Stock Leeds,Stock York,Stock value", "8"),
        ("Stock (North),Stock (South),Safety stock", "8"),
        ("Stock North,Stock South,Total stock", "90"),
        ("Opening stock,Closing stock,Stock in", "5"),
    ],
)
def test_the_columns_of_several_stores_are_added_up(bring, written, headers, stock):
    bring("parts", f"Part No,{headers}\nT-1,3,5,90\n")
    assert written()["parts"]["T-1"]["on_hand"] == stock


@pytest.mark.parametrize(
    ("headers", "cells", "a_year"),
    [
        ("Annual usage", "6", "6"),
        ("Avg monthly consumption", "0.5", "6"),
        ("issues_36m", "18", "6"),
        ("Usage 2023,Usage 2024,Usage value 2024", "4,8,900", "6"),
        ("Issued 2022-2024", "18", "6"),
        ("Jahresverbrauch", "6", "6"),
        ("Consumo mensual", "2", "24"),
        ("Usage YTD 2025", "6", None),
        ("Usage Q1 2025", "6", None),
    ],
)
def test_past_issues_become_a_years(bring, written, headers, cells, a_year):
    bring("parts", f"Part No,Price,{headers}\nT-1,3,{cells}\n")
    assert written()["parts"]["T-1"].get("issues_per_year") == a_year


@pytest.mark.parametrize(
    ("cells", "policy", "is_warned"),
    [
        ("2,6", ("2", "4"), False),
        ("1,1", ("0", "1"), False),
        ("0,2", ("0", "2"), False),
        ("2,", ("2", None), False),
        ("0,0", (None, None), False),
        ("6,2", (None, None), True),
        (",2", (None, None), True),
    ],
)
def test_a_minimum_and_a_maximum_are_todays_policy(bring, written, cells, policy, is_warned):
    report = bring("parts", f"Part No,Price,Min stock,Max stock\nT-1,3,{cells}\n")
    part = written()["parts"]["T-1"]
    assert ((part.get("reorder_point"), part.get("order_quantity")), bool(warnings(report))) == (
        policy,
        is_warned,
    )


def test_names_in_a_code_page_are_stored_right_or_not_at_all(bring, cli, written, tmp_path):
    table = "Part No,Description,Price\nT-1,{},3\n"
    (tmp_path / "a.csv").write_text(table.format("軸受ベアリング、メカニカルシール"), "cp932")
    assert "'軸受ベアリング" in warnings(bring("parts", "a.csv"))
    assert written()["parts"]["T-1"]["name"] == "軸受ベアリング、メカニカルシール"
    (tmp_path / "b.csv").write_text(table.format("Шкив"), "cp1251")
    assert "--encoding" in cli("import", "parts", "b.csv", "other.yaml", status=2).err
    bring("parts", "b.csv", "--encoding", "cp1251", study="other.yaml")
    assert written("other.yaml")["parts"]["T-1"]["name"] == "Шкив"
