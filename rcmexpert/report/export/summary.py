"""The first and the last section of an export: the study at a glance, and its findings."""

from collections import Counter
from collections.abc import Iterator

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.spares.parts import Totals
from rcmexpert.core.wording import joined
from rcmexpert.programme.plan import plan_of
from rcmexpert.report.export.layout import Cell, Field, Row, Section, Table
from rcmexpert.report.findings import tally
from rcmexpert.report.heading import rules_text
from rcmexpert.report.plan import RISK_NOTE, cost_phrases, load_phrase
from rcmexpert.report.spares import basis_text, totals_text


def summary(analysis: Analysis) -> Section:
    study, plan = analysis.study, plan_of(analysis.modes)
    model, currency = study.model, study.model.settings.currency
    tasks = Counter(mode.decision.task.label for mode in analysis.modes if mode.decision.task)
    stock = Totals.of(analysis.parts)
    entries: dict[str, Cell] = {
        "Title": study.title,
        "Items": len(model.items),
        "Failure modes": len(analysis.modes),
        "Undecided": len(plan.undecided),
        "Work packages": len(plan.packages),
        "Tasks with no interval": len(plan.apart["no_interval"]),
        "Compulsory redesigns": len(plan.apart["redesign"]),
        "Operating hours a year": model.settings.hours_per_year,
        "Operating context": model.context,
        "Decisions": "; ".join(f"{label}: {count:,}" for label, count in tasks.most_common()),
        "Scheduled work": load_phrase(plan.load) if plan.packages else None,
        "Cost": " ".join([*cost_phrases(plan, currency), *([RISK_NOTE] if plan.risk_left_out else [])]),
        "Spares": f"{basis_text(model.settings)} {totals_text(stock, currency)}" if analysis.parts else None,
        "Findings": tally(analysis.findings),
        "Assumed inputs": "\n".join(_assumed(analysis)) or "none is marked",
        "Credit": model.credit,
        "Study file": study.path.name,
        "Rules": rules_text(study.rules),
        "Spares rules": rules_text(study.spares_rules) if analysis.parts else None,
    }
    rows = [Row(entry) for entry in entries.items() if entry[1] not in ("", None)]
    return Section("Summary", "Summary", [Table([Field("Subject", 26), Field("This study", 110)], rows)])


def _assumed(analysis: Analysis) -> Iterator[str]:
    """A line for each input that the study marks as assumed, with where it does."""
    marked = [
        ("the settings", analysis.study.model.settings.assumed),
        *((mode.ref, phrases.assumed_inputs(mode)) for mode in analysis.modes),
        *((f"part {part.id}", part.part.assumed) for part in analysis.parts),
    ]
    places: dict[str, list[str]] = {}
    for place, names in marked:
        for name in names:
            places.setdefault(name, []).append(place)
    return (f"{name}, in {joined(where, 4)}" for name, where in places.items())


def findings(analysis: Analysis) -> Section:
    fields = [
        Field("Level", 9),
        Field("Concerns", 24),
        Field("Finding", 24),
        Field("What is so, and what to do", 110),
    ]
    rows = [
        Row((level, ref or "the study", name, text), "" if level == "info" else level)
        for name, level, text, ref in analysis.findings
    ]
    return Section("Findings", "Findings", [Table(fields, rows)], [f"In all: {tally(analysis.findings)}."])
