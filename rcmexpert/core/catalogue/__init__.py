"""Every finding that the program and its bundled rule sets can report: its id, its level and its meaning.

A test checks docs/findings.md against this catalogue. A site's own rules can report findings of their own.
"""

from rcmexpert.core.catalogue import (
    decisions,
    imports,
    lives,
    load_sheets,
    plant,
    rules,
    simulation,
    spares,
    tables,
    tasks,
)

TOPICS = {
    "Decisions": decisions.KINDS,
    "Tasks and intervals": tasks.KINDS,
    "Failure data": lives.KINDS,
    "Spares": spares.KINDS,
    "Ranking and RAM": plant.KINDS,
    "Simulation": simulation.KINDS,
    "The plan and load sheets": load_sheets.KINDS,
    "Reading spreadsheets": tables.KINDS,
    "Imports": imports.KINDS,
    "Rule sets": rules.KINDS,
}
CATALOGUE = {name: kind for kinds in TOPICS.values() for name, kind in kinds.items()}
