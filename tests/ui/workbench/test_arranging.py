"""Building the outline, and finding one's way about it."""

import pytest

from rcmexpert.study.outline import Node


def causes(user, item="pump"):
    return {id: mode["cause"] for id, mode in user.saved["items"][item]["modes"].items()}


async def test_a_missing_file_starts_a_study_and_leads_to_its_first_question(meeting, tmp_path):
    async with meeting(tmp_path / "new.yaml", (80, 24)) as user:
        assert not user.path.exists()
        await user.type("Pump", "No standby", "", "", "To pump", "No flow")
        await user.paste("- Bearing seizes\n- Shaft breaks\tIt stops\n")
        await user.type("", "", "", "")
        assert causes(user) == {"1A1": "Bearing seizes", "1A2": "Shaft breaks"}
        assert user.mode("1A2")["effect"] == "It stops"
        assert "Would the crew notice" in user.screen
        await user.press("E")
        await user.type("It trips")
        assert user.mode()["effect"] == "It trips"


async def test_an_item_starts_from_a_template_with_its_blanks_filled(meeting, write_study):
    async with meeting(write_study({})) as user:
        await user.press("I")
        await user.type("Duty pump", "2")
        await user.press("a")
        await user.type("40 m3/h", "18 bar")
        assert user.saved["items"]["duty-pump"]["functions"]["1"].endswith("40 m3/h against 18 bar")


async def test_a_mode_is_reworded_inserted_moved_and_deleted_and_all_is_undone(meeting, write_study):
    path = write_study({"cause": "Siezes", "life": "2 years"}, {})
    path.write_text(f"# Agreed with operations\n{path.read_text()}")
    before = path.read_text()
    async with meeting(path) as user:
        await user.type("", "Seizes")
        await user.press("i")
        await user.type("Leaks", "")
        assert causes(user) == {"1A1": "Leaks", "1A2": "Seizes", "1A3": "Cause 2"}
        await user.press("down", "]", "up", "delete")
        assert causes(user) == {"1A1": "Leaks", "1A3": "Seizes"}
        assert user.mode("1A3")["life"] == "2 years"
        assert path.read_text().startswith("# Agreed with operations")
        await user.press(*["ctrl+z"] * 4)
        assert path.read_text() == before


async def test_an_item_is_copied_and_a_mode_is_moved_to_it(meeting, write_study):
    async with meeting(write_study({"answers": {"H": "yes"}}, {})) as user:
        await user.press("up", "up", "up", "c", "v")
        await user.type("Standby")
        assert user.mode("1A1", "standby")["answers"] == {"H": "yes"}
        assert "a standby unit is often hidden" in user.screen
        await user.press("up", "x", "end", "up", "v")
        assert causes(user) == {"1A1": "Cause 1"}
        assert causes(user, "standby") == {"1A1": "Cause 1", "1A2": "Cause 2", "1A3": "Cause 2"}


async def test_search_and_filter_narrow_the_tree(meeting, write_study, answers):
    decided = {"cause": "Gauge drifts", "answers": answers("non_operational", "no_maintenance")}
    async with meeting(write_study({"cause": "Seal leaks"}, decided, {"cause": "Shaft breaks"})) as user:
        await user.press("/", *"shaft", "enter")
        assert ("Seal leaks" in user.screen, "pump · 1A3" in user.screen) == (False, True)
        await user.press("escape", "f")
        assert ("Seal leaks" in user.screen, "Gauge drifts" in user.screen) == (True, False)


async def test_a_row_of_the_worksheet_opens_its_mode_by_key_and_by_mouse(meeting, write_study):
    async with meeting(write_study({}, {}, {})) as user:
        await user.press("down", "2")
        await user.press("down", "enter")
        assert "pump · 1A3" in user.screen
        await user.click("Worksheet")
        await user.click("Cause 1", times=2)
        assert "pump · 1A1" in user.screen
        await user.click("Cause 2")
        await user.click("No  u")
        assert user.mode("1A2")["answers"] == {"H": "no"}


async def test_the_missing_figures_are_given_from_their_list(meeting, write_study, answers):
    async with meeting(write_study({"answers": answers("operational", "on_condition")})) as user:
        await user.click("Missing")
        await user.click("Trade that does the task", times=2)
        await user.type("Fitter")
        assert user.mode()["done_by"] == "Fitter"
        assert "still missing" in user.screen
        assert "Trade that does the task" not in user.screen


@pytest.mark.parametrize("size", [(80, 24), (140, 40)])
async def test_every_tab_opens_and_can_be_seen_in_the_bar(meeting, write_study, answers, size):
    from rcmexpert.ui.workbench.tabs import TABS

    async with meeting(write_study({"answers": answers("hidden", "failure_finding")}), size) as user:
        for number, tab in enumerate(TABS, 2):
            await user.press(str(number))
            assert f"{number} {tab.name}" in user.lines[0]
            assert f" {len(TABS) + 1}" in user.lines[0]
            assert "decided" in user.lines[0]
            assert user.lines[1].strip()


async def test_a_block_in_a_form_is_summed_up_in_words_and_opens(meeting, write_study):
    async with meeting(write_study({}, settings={"labour_rate": 80, "currency": "USD"}), (80, 24)) as user:
        await user.press("home", "e")
        (row,) = [line for line in user.lines if "Settings" in line]
        assert ("labour_rate" in row, "Labour rate: 80" in row, "▸" in row) == (False, True, True)
        await user.click("Settings", times=2)
        await user.click("Labour rate")
        await user.type("95")
        assert user.saved["settings"]["labour_rate"] == "95"


async def test_an_export_does_not_replace_a_file_unasked(meeting, write_study):
    async with meeting(write_study({})) as user:
        out = user.path.with_name("tasks.csv")
        out.write_text("mine")
        for key, is_kept in ("n", True), ("y", False):
            await user.press("ctrl+e", *"tasks.csv", "enter", key)
            assert (out.read_text("utf-8") == "mine") is is_kept


async def test_an_item_takes_another_id_and_its_references_follow(meeting, write_study):
    async with meeting(write_study({}, system={"series": ["pump"]})) as user:
        await user.press("up", "up", "up", "R")
        await user.type("p-101")
        assert (list(user.saved["items"]), user.saved["system"]) == (["p-101"], {"series": ["p-101"]})


async def test_items_are_put_on_standby_and_back_without_writing_a_diagram(meeting, write_study):
    async with meeting(write_study({}, items={"spare": {}, "third": {}, "tank": {}})) as user:

        async def arranged(item, *numbers):
            user.bench.study.go_to(Node("item", item))
            await user.press("B")
            await user.type(*numbers)
            return user.saved["system"]

        assert await arranged("spare", "2", "1") == {
            "series": [{"standby": ["pump", "spare"]}, "third", "tank"]
        }
        assert await arranged("third", "2", "1") == {
            "series": [{"standby": ["pump", "spare", "third"]}, "tank"]
        }
        assert await arranged("tank", "4") == {"standby": ["pump", "spare", "third"]}
        assert await arranged("pump", "3", "3") == {
            "series": [{"standby": ["spare", "third"]}, {"parallel": ["tank", "pump"]}]
        }
        assert await arranged("third", "1") == {"series": ["spare", {"parallel": ["tank", "pump"]}, "third"]}
