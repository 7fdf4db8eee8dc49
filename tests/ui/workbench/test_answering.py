"""The questions, their reasons, and the figures that follow a decision."""

import shutil

import pytest

CHECKED = {"pf_interval": "6 weeks", "life": "2 years", "task_cost": 20, "failure_cost": 9000}


async def test_it_opens_at_the_first_open_question_and_each_key_is_saved(meeting, write_study, answers):
    path = write_study({"answers": answers("operational", "no_maintenance")}, {"answers": {"H": "yes"}})
    async with meeting(path) as user:
        assert "pump · 1A2" in user.screen
        assert "1 of 2 decided" in user.screen
        await user.press("n")
        assert user.mode("1A2")["answers"] == {"H": "yes", "S": "no"}
        await user.press("u")
        assert user.mode("1A2")["answers"]["E"] == {"answer": "yes", "unsure": "yes"}
        assert "takes the cautious answer, yes" in user.screen
        await user.press("ctrl+z", "ctrl+z")
        assert user.mode("1A2")["answers"] == {"H": "yes"}
        await user.press("ctrl+y", "ctrl+q")
        assert user.mode("1A2")["answers"] == {"H": "yes", "S": "no"}
    assert user.bench.return_code == 0


async def test_a_yes_needs_each_criterion_unless_all_are_answered_together(meeting, write_study):
    async with meeting(write_study({"answers": {"H": "no"}}), quick=False, by="AB") as user:
        await user.press("y", "y")
        assert "► Can checks be made more often" in user.screen
        assert "0 of 1 decided" in user.screen
        await user.press("Y")
        assert (user.mode()["answers"]["H1"]["answer"], user.mode()["answers"]["H1"]["by"]) == ("yes", "AB")
        assert "What the plan needs" in user.screen


async def test_an_earlier_answer_is_changed_and_its_reason_is_kept(meeting, write_study, answers):
    async with meeting(write_study({"answers": answers("environmental", "discard")})) as user:
        await user.click("● E")
        await user.press("r")
        await user.type("It runs to the river")
        await user.press("left", "y")
        mode = user.mode()
        assert mode["answers"] == answers("safety", "discard")
        assert mode["earlier_reasons"] == ["E was yes: It runs to the river"]


@pytest.mark.parametrize("size", [(80, 24), (100, 32)])
async def test_the_result_does_not_hide_an_earlier_question(meeting, write_study, answers, size):
    mode = CHECKED | {"planned_repair_cost": 500, "answers": answers("operational", "on_condition")}
    async with meeting(write_study(mode), size) as user:
        await user.click("● H")
        assert "Would the crew notice" in user.screen
        assert "Answer yes" in user.screen


async def test_going_back_and_on_again_records_nothing(meeting, write_study, answers):
    path = write_study({"answers": answers("operational", "discard")})
    before = path.read_bytes()
    async with meeting(path) as user:
        await user.press("left", "left", "left", "right", "right", "right")
        assert "y Yes" not in user.screen
    assert path.read_bytes() == before


async def test_the_answers_of_a_similar_mode_wait_for_the_questions_on_harm(meeting, write_study, answers):
    decided = write_study({"cause": "Bearing seizes", "answers": answers("operational", "discard")})
    other = shutil.copy(decided, decided.with_name("north.yaml"))
    async with meeting(write_study({"cause": "Bearings seized"}), like=[other]) as user:
        assert "north.yaml" in user.screen
        for key in "ynn":
            assert "Likewise" not in user.screen
            await user.press("l", key)
        assert list(user.mode()["answers"]) == ["H", "S", "E"]
        await user.press("l")
        assert "north.yaml" in user.mode()["answers"]["O3"]["why"]


async def test_a_figure_is_shown_as_understood_and_an_ambiguous_one_is_asked(meeting, write_study, answers):
    async with meeting(write_study({"answers": answers("operational", "on_condition")})) as user:
        await user.press("space")
        await user.type("every shift")
        assert "Press 2 for 12 h" in user.screen
        assert "pf_interval" not in user.mode()
        await user.press("2")
        assert user.mode()["pf_interval"] == "12 h"
        await user.press("escape", "e", "/", *"failure cost", "enter", *"50k")
        assert "Understood as 50,000" in user.screen
        await user.press("enter")
        assert user.mode()["failure_cost"] == "50000"
        assert "Understood as 50,000" in user.screen


async def test_the_result_and_its_plot_follow_a_changed_figure(meeting, write_study, answers):
    mode = CHECKED | {"planned_repair_cost": 500, "answers": answers("operational", "on_condition")}
    async with meeting(write_study(mode)) as user:
        await user.press("e", "/", *"p-f", "enter")
        assert "3 weeks (computed 504 h)" in user.screen
        await user.type("4 weeks")
        assert "2 weeks (computed 336 h)" in user.screen
        assert "Cost a year by interval" in user.screen
        assert "└───" in user.screen


@pytest.mark.parametrize("size", [(80, 24), (140, 40)])
async def test_failure_times_are_pasted_from_a_spreadsheet(meeting, write_study, size):
    async with meeting(write_study({}), size) as user:
        await user.press("e", "/", *"life data", "enter")
        await user.paste("9100\r\n15200\r\n12800\r\n")
        await user.press("enter")
        assert user.mode()["life"] == {"failures": ["9100", "15200", "12800"]}


async def test_what_does_not_fit_a_small_screen_is_one_key_away(meeting, write_study):
    path = write_study({"effect": "It stops", "answers": {"H": "yes", "S": "yes"}})
    async with meeting(path, (80, 24), quick=False) as user:
        assert "Why it is asked" not in user.screen
        assert "m More" in user.screen
        await user.press("m")
        assert "Why it is asked" in user.screen
