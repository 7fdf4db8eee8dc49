"""The JSON of `ram`."""

from typing import Any

from rcmexpert.plant.ram.system import Chances, Ram, RamFigures, Times, WeakestLink
from rcmexpert.report.json.common import finding_json


def ram_json(ram: Ram) -> dict[str, Any]:
    gains = {"reliability": ram.reliability_gain, "inherent_availability": ram.availability_gain}
    return {
        "title": ram.study.title,
        "at_hours": ram.at,
        "availability_target": ram.study.model.settings.availability_target,
        "system": _figures_json(ram, ram.system),
        "items": [
            {"id": key, "name": item.name} | _figures_json(ram, item) for key, item in ram.items.items()
        ],
        "improve_first": {aim: _gain_json(gain) for aim, gain in gains.items()},
        "findings": [finding_json(finding, with_ref=True) for finding in ram.findings],
    }


def _figures_json(ram: Ram, figures: RamFigures) -> dict[str, Any]:
    return {
        "mtbf_hours": figures.mtbf,
        "mttr_hours": figures.mttr,
        "reliability": figures.reliability,
        "inherent_availability": figures.inherent.value,
        "operational_availability": figures.operational.value,
        "meets_target": {
            "inherent": figures.inherent.meets_target,
            "operational": figures.operational.meets_target,
        },
        "reliability_table": _table_json(ram.mission_times, figures.surviving),
        "maintainability_table": _table_json(ram.repair_times, figures.repaired),
        "doubts": figures.doubts,
    }


def _table_json(times: Times, chances: Chances) -> list[dict[str, float]] | None:
    return [
        {"hours": time, "chance": chance} for time, chance in zip(times.table, chances.table, strict=False)
    ] or None


def _gain_json(gain: WeakestLink | None) -> dict[str, Any] | None:
    return {"items": gain.items, "system_would_reach": gain.reached} if gain else None
