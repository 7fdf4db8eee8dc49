"""The workbench's simulation, which runs beside the keys."""

import asyncio
import re

import openpyxl

from rcmexpert.plant.simulation.simulate import SimulationOptions
from rcmexpert.ui.workbench.tabs import TABS

KEY = str([tab.name for tab in TABS].index("Simulation") + 2)


async def test_it_follows_the_study_and_goes_into_the_export(meeting, write_study, monkeypatch):
    monkeypatch.setattr("rcmexpert.ui.workbench.simulation_tab._OPTIONS", SimulationOptions(runs=300))

    async def availability():
        await user.press(KEY)
        while not user.bench.simulation.is_finished:
            await asyncio.sleep(0.05)
        await user.press(KEY)
        return round(float(re.search(r"available ([\d.]+)%", user.screen)[1]))

    async with meeting(write_study({"life": 900, "repair": 100})) as user:
        assert await availability() == 90
        write_study({"life": 100, "repair": 100})
        user.bench.catch_up()
        assert await availability() == 50
        await user.press("ctrl+e", "enter")
    assert "Simulation" in openpyxl.load_workbook(user.path.with_suffix(".xlsx")).sheetnames
