"""An import is seen, and can be adjusted, before it is taken."""

import pytest
import xlsxwriter

FMEA = "Component,Failure mode,Gubbins\nFan,Seizes,It trips\nFan,Vibrates,It is loud\n"
LOG = "Date,Component,Sort\n03/04/2022,Pump,Z1\n05/06/2022,Pump,Z2\n02/11/2022,Pump,Z1\n"


async def look_at(user, kind, name, content=None):
    if content is not None:
        user.path.with_name(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    await user.press("ctrl+o", kind)
    await user.type(name)


async def choose(user, choice, value):
    await user.click(choice, times=2)
    await user.click(value, times=2)


async def test_a_role_is_changed_from_a_list_and_nothing_is_written_until_it_is_taken(meeting, write_study):
    async with meeting(write_study({})) as user:
        before = user.path.read_text()
        await look_at(user, "1", "fmea.csv", FMEA)
        assert "It would add 1 item and 2 modes." in user.screen
        (row,) = [line for line in user.lines if line[1:].startswith("Gubbins")]
        assert [cell.strip() for cell in row.split("│")[1:]] == ["not read", "It trips", "It is loud"]
        await user.click("Gubbins  ", times=2)
        await user.click(" effect   ", times=2)
        assert user.path.read_text() == before
        await user.press("t")
        assert user.mode("1A2", "fan") == {"cause": "Vibrates", "effect": "It is loud"}
        await user.press("ctrl+z")
        assert user.path.read_text() == before


async def test_a_refused_history_is_mended_and_its_choices_are_kept_with_its_link(meeting, write_study):
    async with meeting(write_study({}), (140, 60)) as user:
        await look_at(user, "3", "log.csv", LOG)
        await user.press("t")
        assert "It cannot be imported in this way." in user.screen
        await choose(user, "Order of dates", "month first")
        await choose(user, "Sort    ", "kind of work")
        await user.click("Work that is a failure", times=2)
        await user.type("Z1")
        await choose(user, "Link it to", "pump/1A1")
        await user.press("t")
        assert user.mode()["life"] == {
            "history": "log.csv",
            "component": "Pump",
            "columns": {"kind": "Sort"},
            "dates": "mdy",
            "failure": ["Z1"],
        }


async def test_an_encoding_is_picked_from_a_list(meeting, write_study):
    async with meeting(write_study({})) as user:
        await look_at(user, "2", "parts.csv", "Part No,Name,Price\nB1,Łożysko,10\n".encode("cp1250"))
        await choose(user, "Encoding", "Central European")
        assert "Łożysko" in user.screen
        await user.press("t")
        assert user.saved["parts"]["B1"]["name"] == "Łożysko"


async def test_another_sheet_is_picked_and_a_missing_study_is_made_from_it(meeting, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        for name, lives in {"Seal": [12, 30], "Belt": [700, 900]}.items():
            book.add_worksheet(name).write_column(0, 0, ["TTF", *lives])
    async with meeting(tmp_path / "new.yaml") as user:
        await look_at(user, "3", "book.xlsx")
        assert "there are several sheets" in user.screen
        await choose(user, "Sheet   ", "Belt")
        assert "700" in user.screen
        await user.press("t")
        (item,) = user.saved["items"].values()
        assert item["life"] == {"history": "book.xlsx", "sheet": "Belt"}


@pytest.mark.parametrize("replaces", [False, True])
async def test_a_value_that_differs_is_shown_and_is_replaced_only_by_choice(meeting, write_study, replaces):
    async with meeting(write_study({}, parts={"B1": {"price": 10}})) as user:
        await look_at(user, "2", "parts.csv", "Part No,Price\nB1,12\n")
        assert "B1 price: '10', though line 2 gives" in user.screen
        if replaces:
            await choose(user, "Where the study differs", "take the file's value")
        await user.press("t")
        assert user.saved["parts"]["B1"]["price"] == ("12" if replaces else "10")


async def test_a_file_that_changed_after_it_was_shown_is_shown_again(meeting, write_study):
    async with meeting(write_study({})) as user:
        await look_at(user, "1", "fmea.csv", FMEA)
        user.path.with_name("fmea.csv").write_text(f"{FMEA}Fan,Cracks,It flies apart\n")
        await user.press("t")
        assert ("fan" in user.saved["items"], "1 item and 3 modes" in user.screen) == (False, True)
        await user.press("t")
        assert len(user.saved["items"]["fan"]["modes"]) == 3


async def test_a_file_that_is_missing_or_empty_is_named(meeting, write_study):
    async with meeting(write_study({})) as user:
        await look_at(user, "1", "nothing.csv")
        assert "There is no file 'nothing.csv'." in user.screen
        user.path.with_name("empty.csv").touch()
        await user.type('"empty.csv"')
        assert "the file is empty" in user.screen


async def test_todays_tasks_are_imported_too(meeting, write_study):
    async with meeting(write_study({})) as user:
        await look_at(
            user, "4", "pm.csv", "PM No,Asset,Task,Frequency\nPM-1,pump,Grease the bearing,Monthly\n"
        )
        assert "It would add 1 task." in user.screen
        await user.press("t")
        assert user.saved["current_tasks"]["PM-1"]["text"] == "Grease the bearing"
