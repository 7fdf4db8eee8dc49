"""Parts lists."""

import pytest

PARTS = """Store 4
No;Part No;Description;Unit price;Lead time;Stock;Supplier
1;10-44;Bearing 6312;Rp 2.700.000;2.5 month;4 pcs;PT Maju
2;10-45;Seal;Rp 0;-;0;
3;10-46;Seal;Rp 95.000,50;3 minggu;;
Total;;;Rp 2.795.000,50;;;
"""


def test_prices_lead_times_and_stock(bring, written, found):
    report = bring("parts", PARTS)
    assert written()["parts"] == {
        "10-44": {
            "name": "Bearing 6312",
            "price": "2700000",
            "on_hand": "4",
            "lead_time": "2.5 months",
            "facts": {"supplier": "PT Maju"},
        },
        "10-45": {"name": "Seal", "on_hand": "0"},
        "10-46": {"name": "Seal", "price": "95000.5", "lead_time": "3 weeks"},
    }
    assert written()["settings"]["currency"] == "IDR"
    assert "price-not-known" in found(report)
    assert bring("parts", PARTS, "--replace")["changes"] == []


@pytest.mark.parametrize(
    ("header", "cell", "options", "lead_time", "doubts"),
    [
        ("Lead time (weeks)", "6", (), "6 weeks", 0),
        ("Lead time (weeks)", "10 days", (), "10 days", 0),
        ("Lead time,Unit", "6,months", (), "6 months", 0),
        ("Lead time", "6", ("--unit", "days"), "6 days", 0),
        ("Lead time", "6", (), "6 h", 1),
        ("Lead time (days)", "0", (), "0 days", 0),
        ("Lead time", "4-6 weeks", (), None, 1),
    ],
)
def test_units_of_lead_time(bring, written, found, header, cell, options, lead_time, doubts):
    report = bring("parts", f'Part,Price,{header}\nBelt,"$1,250.50",{cell}\n', *options)
    part = written()["parts"]["belt"]
    assert (part["price"], part.get("lead_time")) == ("1250.5", lead_time)
    assert sum(finding["level"] == "warning" for finding in report["findings"]) == doubts


def test_a_list_fills_the_gaps_of_known_parts_and_keeps_the_rest(bring, written, write_study):
    bearing = {"name": "Bearing 6312", "price": 0, "lead_time": "3 weeks", "assumed": ["lead_time"]}
    write_study({"part": "bearing"}, parts={"bearing": bearing, "seal": {"lead_time": "14 days"}})
    table = "Code,Name,Price,Lead time\nB-1,BEARING 6312,180,5 weeks\nS-1,Seal,,2 weeks\n"
    changes = bring("parts", table)["changes"]
    assert [(each["action"], each["what"]) for each in changes] == [
        ("filled", "price"),
        ("kept", "lead_time"),
    ]
    bring("parts", table, "--replace")
    assert written()["parts"] == {
        "bearing": {"name": "Bearing 6312", "price": "180", "lead_time": "5 weeks", "assumed": []},
        "seal": {"lead_time": "14 days"},
    }


def test_one_name_under_two_codes_is_two_parts(bring, written):
    bring("parts", "Code,Name,Price\nS-1,Seal,5\n")
    bring("parts", "Code,Name,Price\nS-2,Seal,9\n")
    assert list(written()["parts"]) == ["S-1", "S-2"]


def test_a_part_listed_twice_and_odd_figures_are_named(bring, written, found):
    report = bring("parts", "Part,Price,On hand\nBelt,5,2\nbelt,5,3\nHose,-4,1.5\n")
    assert written()["parts"] == {
        "belt": {"name": "Belt", "price": "5", "on_hand": "2"},
        "hose": {"name": "Hose"},
    }
    assert [row["line"] for row in report["left_out"]] == [3]
    assert found(report)[:3] == ["rows-left-out", "cells-not-read", "cells-not-read"]


@pytest.mark.parametrize(
    ("currency", "table", "message"),
    [
        ("", "Part,Price\nBelt,€5\nHose,$4\n", "table.csv:3: this price is in $"),
        ("IDR", "Part,Price (USD)\nBelt,5\n", "the study's are in IDR"),
        ("", "Part,Price\nBelt,2.700\n", "--decimal"),
        ("", "Colour,Price\nRed,2\n", "--column name=HEADER"),
    ],
)
def test_refusals(refused, write_study, currency, table, message):
    write_study({}, settings={"currency": currency} if currency else {})
    assert message in refused("parts", table)


def test_a_dollar_may_be_any_dollar(bring, written, write_study):
    write_study({}, settings={"currency": "AUD"})
    bring("parts", "Part,Price\nBelt,$5\n")
    assert (written()["parts"]["belt"]["price"], written()["settings"]) == ("5", {"currency": "AUD"})


def test_a_list_from_sap(bring, written):
    bring(
        "parts", "Material,Material Description,Moving price,Per,Planned Deliv. Time\n4711,Bolt,35,100,10\n"
    )
    assert written()["parts"] == {"4711": {"name": "Bolt", "price": "0.35", "lead_time": "10 days"}}


def test_a_price_per_unit_divides_nothing(bring, written):
    bring("parts", "Material,Price/Unit,Cost\nBolt,10,40\n")
    assert written()["parts"]["bolt"]["price"] == "10"


@pytest.mark.parametrize(
    ("note", "price", "currency"),
    [
        ("Rp juta", "2700000", "IDR"),
        ("ribu Rp", "2700", "IDR"),
        ("$000", "2700", "$"),
        ("RM'000", "2700", "MYR"),
        ("USD x 1,000", "2700", "USD"),
        ("000s", "2700", None),
        ("x 1.000.000", "2700000", None),
        ("in thousands", "2700", None),
        ("EUR million", "2700000", "EUR"),
        ("kEUR", "2700", "EUR"),
        ("K$", "2700", "$"),
        ("$M", "2700000", "$"),
        ("$/m", "2.7", "$"),
        ("MYR", "2.7", "MYR"),
        ("RM", "2.7", "MYR"),
        ("2000", "2.7", None),
    ],
)
def test_a_multiplier_in_the_header(bring, written, note, price, currency):
    bring("parts", f"Part;Price ({note})\nBelt;2.7\n")
    assert written()["parts"]["belt"]["price"] == price
    assert written().get("settings", {}).get("currency") == currency


@pytest.mark.parametrize("note", ["M", "per 100", "per 1000", "per thousand", "x100", "thousand million"])
def test_a_multiplier_that_is_not_clear(refused, note):
    assert "is not clear; write the amounts in full" in refused("parts", f"Part,Price ({note})\nBelt,2.7\n")


@pytest.mark.parametrize(
    ("title", "is_doubted"),
    [("All prices in $000", True), ("Dalam jutaan rupiah", True), ("Budget $5 million in plant 1000", False)],
)
def test_a_multiplier_in_a_title(bring, found, title, is_doubted):
    assert ("unit-not-known" in found(bring("parts", f"{title}\nPart,Price\nBelt,2.7\n"))) == is_doubted


def test_stock_listed_twice_for_one_store_is_not_lost_in_silence(bring):
    report = bring("parts", "Part,Price,Stock,Store\nBelt,100,2,North\nBelt,100,2,North\n")
    assert report["findings"][0]["level"] == "warning"
    assert "stock of 2 was not added" in report["findings"][0]["text"]


def test_stock_is_whole(bring, refused, written):
    assert "--decimal" in refused("parts", "Part;Stock\nBolt;2.000\n")
    bring("parts", "Part;Stock\nBolt;1,200\nNut;2,000\n")
    assert [part["on_hand"] for part in written()["parts"].values()] == ["1200", "2000"]
