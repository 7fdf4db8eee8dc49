"""An item's own running hours, and units of use. The same plant gives the same advice on any clock."""

import pytest

COSTS = {"task_cost": 500, "failure_cost": 5000}
TRUCK = {"hours_per_year": 3000, "usage": {"km": 60000}}  # 20 km in an hour
WEARS = {"shape": 3, "scale": "2 years"}


@pytest.fixture
def discard(answers):
    return {"answers": answers("operational", "discard"), **COSTS}


def test_kilometres_months_and_hours_give_the_same_interval(analysed, discard):
    lives = [{"shape": 3, "scale": scale} for scale in ("120000 km", "24 months", 6000)]
    modes = analysed(*(discard | {"life": life} for life in lives), item=TRUCK).modes
    assert [mode.interval_hours for mode in modes] == pytest.approx([0.3825 * 6000] * 3, rel=1e-3)


def test_the_interval_is_shown_in_the_unit_of_use(cli, write_study, discard):
    study = write_study(discard | {"life": WEARS}, item=TRUCK)
    mode = cli("worksheet", study, "--json").json["modes"][0]
    assert (mode["scheduled_hours"], mode["scheduled_usage"]) == (2250, {"km": 45000})
    assert "9 months or 45,000 km" in cli("explain", study, "1A1").out
    assert "45,000 km" in cli("plan", study).out


def test_a_step_in_kilometres_is_only_for_items_that_count_them(analysed, discard):
    mode = discard | {"life": WEARS}
    fan = {"functions": {"1": "To blow"}, "failures": {"1A": "Stops"}, "modes": {"1A1": mode}}
    settings = {"steps": ["43000 km", "6 months"]}
    truck, fan = analysed(mode, item=TRUCK, items={"fan": fan}, settings=settings).modes
    assert (truck.scheduled_hours, fan.scheduled_hours) == (2150, 4380)


def test_a_life_in_calendar_time_gives_the_same_year_on_any_clock(cli, write_study, discard, answers):
    def yearly(item):
        checked = {"answers": answers("operational", "on_condition"), "pf_interval": "2 months", **COSTS}
        modes = [mode | {"life": WEARS, "part": "seal"} for mode in (discard, checked)]
        parts = {"seal": {"price": 100, "lead_time": "6 weeks", "stockout_cost": 2000}}
        study = write_study(*modes, item={"quantity": 12, **item}, parts=parts)
        part = cli("spares", study, "--json").json["parts"][0]
        costs = [
            mode["tasks"][0]["cost_per_year"] for mode in cli("worksheet", study, "--json").json["modes"]
        ]
        return [part["demand"], part["quantity"], part["hold"], part["fill_rate"], *costs]

    assert yearly(TRUCK) == pytest.approx(yearly({}), rel=1e-4)


def test_an_item_that_runs_half_the_hours_fails_half_as_often_in_the_system(cli, write_study):
    standby = {"hours_per_year": 4380, "life": {"mean": 1000}}
    study = write_study({"life": {"mean": 1000}}, items={"standby": standby})
    assert cli("ram", study, "--json").json["system"]["mtbf_hours"] == pytest.approx(
        1 / (1 / 1000 + 0.5 / 1000)
    )


@pytest.mark.parametrize("text", ["Life (km)\n20000\n40000\n60000\n", "Life\n20000 km\n40000 km\n60000 km\n"])
def test_a_linked_history_in_kilometres_is_read_in_running_hours(analysed, tmp_path, text):
    (tmp_path / "lives.csv").write_text(text, "utf-8")
    (mode,) = analysed({"life": {"history": "lives.csv"}}, item=TRUCK).modes
    assert sorted(mode.behaviour.estimate.request.data.failures) == pytest.approx([1000, 2000, 3000])


def test_a_linked_history_in_kilometres_is_an_error_without_a_years_use(analysed, tmp_path):
    (tmp_path / "lives.csv").write_text("Life (km)\n20000\n40000\n60000\n", "utf-8")
    findings = analysed({"life": {"history": "lives.csv"}}).findings
    assert ("usage-missing", "error") in [(each.id, each.level) for each in findings]


def test_kilometres_without_a_years_use_set_no_interval_and_no_stock(cli, write_study, answers, tmp_path):
    (tmp_path / "lives.csv").write_text("Life (km)\n38000\n40000\n45000\n41000\n36000\n", "utf-8")
    link = {"history": "lives.csv"}
    mode = {"answers": answers("operational", "discard"), "life": link, "repair": link, "part": "tyre"}
    study = write_study(mode | {"task_cost": 100, "failure_cost": 2000}, parts={"tyre": {"lead_time": 500}})
    (row,) = cli("worksheet", study, "--json").json["modes"]
    assert (row["task"], row["interval_hours"], row["spares"][0]["hold"]) == ("discard", None, None)
    assert "cannot be used yet" in cli("explain", study, row["ref"]).out
    for command in (["plan"], ["ram"], ["rank"], ["status"], ["export", "a.xlsx"], ["export", "a.html"]):
        assert cli(command[0], study, *command[1:]).out


def test_fit_gives_the_life_in_the_unit_of_use(cli, tmp_path):
    (tmp_path / "lives.csv").write_text("Life (km)\n20000\n40000\n60000\n", "utf-8")
    run = cli(
        "fit", "lives.csv", "--usage", "km=60000", "--hours-per-year", 3000, "--distribution", "exponential"
    )
    assert "MTTF 40,000 km" in run.out


@pytest.mark.parametrize(
    ("mode", "item", "message"),
    [
        ({"pf_interval": "3000 km"}, {}, "usage: {km: 60000}"),
        ({"repair": {"mean": "30 km"}}, TRUCK, "unknown unit 'km'"),
        ({}, {"usage": {"hours": 3000}}, "hours_per_year"),
    ],
)
def test_a_unit_that_cannot_be_turned_into_hours_is_refused(cli, write_study, mode, item, message):
    assert message in " ".join(cli("worksheet", write_study(mode, item=item), status=2).err.split())


def test_a_workbook_in_kilometres_comes_back_unchanged(cli, write_study, discard):
    modes = discard | {"life": WEARS}, discard | {"life": WEARS, "interval": "43210 km"}
    study = write_study(*modes, item=TRUCK)
    before = study.read_text("utf-8")
    cli("export", study, "out.xlsx")
    cli("import", "worksheet", "out.xlsx", study)
    assert study.read_text("utf-8") == before
