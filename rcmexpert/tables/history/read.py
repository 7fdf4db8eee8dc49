"""Reads a failure history, which is either a table of times or a dated log."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Literal

from rcmexpert.core.errors import quote, refuse, suggest
from rcmexpert.core.findings import Finding
from rcmexpert.files.yaml_file import garbage_collector_paused
from rcmexpert.study.units import LEAP_YEAR_HOURS
from rcmexpert.tables.history.groups import ByMachine, Group, pool
from rcmexpert.tables.history.lives import lives_from_log
from rcmexpert.tables.history.times import lives_from_times, times_roles
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.reader import read_table
from rcmexpert.tables.roles import Roles, guess_role, headers, holds, is_chosen, match_roles, unused_columns
from rcmexpert.tables.table import LeftOut, Table, list_first
from rcmexpert.tables.vocabulary import fold

__all__ = ["Group", "History", "LeftOut", "read_history"]

Kind = Literal["times", "log"]


@dataclass(frozen=True)
class History:
    """The failure data of each component in a file. Each of the `rows` is `used` or in `left_out`."""

    path: Path
    kind: Kind
    columns: dict[str, str]  # the header that was taken for each role
    rows: int
    used: int
    left_out: tuple[LeftOut, ...]
    findings: tuple[Finding, ...]
    groups: tuple[Group, ...]  # one for each component, pooled over the machines, in order of name
    by_machine: ByMachine = field(default_factory=dict, repr=False)

    def group(self, component: str | None, machine: str | None = None) -> Group:
        """Return one component's data, on one machine or on all. Case and spaces in names are ignored."""
        if component is None and len(self.groups) > 1:
            names = list_first([group.name for group in self.groups])
            raise refuse(f"{self.path.name} has several components ({names}); name one as the component")
        group = self.groups[0] if component is None else self._find("component", component, self._components)
        if machine is None:
            return group
        own = group.name if "component" in self.columns else ""
        machines = {fold(name): (name, each) for (of, name), each in self.by_machine.items() if of == own}
        return replace(self._find("machine", machine, machines), name=group.name)

    @cached_property
    def _components(self) -> dict[str, tuple[str, Group]]:
        return {fold(group.name): (group.name, group) for group in self.groups}

    def _find(self, role: str, name: str, known: dict[str, tuple[str, Group]]) -> Group:
        if fold(name) in known:
            return known[fold(name)][1]
        if role not in self.columns:
            advice = f"leave the {role} out, or say which column holds it"
            raise refuse(f"{self.path.name} has no {role} column to find {quote(name)} in; {advice}")
        hint = suggest(name, (spelling for spelling, _ in known.values()))
        raise refuse(f"{self.path.name} has no usable rows for the {role} {quote(name)}; {hint}")


@garbage_collector_paused()
def read_history(path: Path, options: HistoryOptions) -> History:
    if not 1 <= options.hours_per_year <= LEAP_YEAR_HOURS:
        raise refuse(f"--hours-per-year must be from 1 to {LEAP_YEAR_HOURS}, not {options.hours_per_year:g}")
    table = read_table(path, options.read, ["log", "times"], _has_known_times)
    kind, roles = _detect_kind(table)
    by_machine = (lives_from_log if kind == "log" else lives_from_times)(table, roles, options)
    _report_assumptions(table, kind, roles, options, len({machine for _, machine in by_machine}))
    return History(path, kind, headers(roles), *table.summarise(), _pool(path, by_machine), by_machine)


def _has_known_times(table: Table) -> bool:
    roles = match_roles(table, "log") | match_roles(table, "times")
    return not roles.keys().isdisjoint(("start", "end", "time", "repair"))


def _detect_kind(table: Table) -> tuple[Kind, Roles]:
    """A table with dates is a log, unless it also has a column of lives."""
    chosen = {role for role, header in table.options.columns if header}
    roles = match_roles(table, "log")
    if "time" not in roles or not chosen.isdisjoint(("start", "end")):
        if roles.keys().isdisjoint(("start", "end")) and "time" not in match_roles(table, "times"):
            guess_role(table, roles, "start", [c for c in unused_columns(table, roles) if holds(c, "date")])
        if "start" in roles or "end" in roles:
            return "log", roles
    roles = times_roles(table)
    if "time" in roles or "repair" in roles:
        return "times", roles
    if table.header_line is None:
        advice = "add one, such as 'hours,status'; if its commas are decimal marks, give --decimal comma"
        raise refuse(f"found no header row; {advice}", table.path, table.lines[0])
    raise table.refuse_missing("times or dates", "--column time=HEADER, or --column start=HEADER for a log")


def _report_assumptions(
    table: Table, kind: Kind, roles: Roles, options: HistoryOptions, machines: int
) -> None:
    if kind == "times" and options.until and options.until.strip().casefold() != "none":
        text = "--until was ignored, because this file is a table of times and not a dated log."
        table.add_finding("until-not-used", f"{text} Add each running time as a row with the status S.")
    times = match_roles(table, "times").get("time")
    if kind == "log" and times and times not in roles.values():
        text = "The lives were worked out from the dates."
        advice = f'If {quote(times.header)} holds the lives, give --column "time={times.header}".'
        table.add_finding("column-not-used", f"{text} {advice}", minor=True)
    if machines > 1 and "component" not in roles and not is_chosen(table, "component"):
        header = roles["machine"].header
        text = f"The {machines:,} machines under {header} were treated as identical, and fitted together."
        table.add_finding("machines-pooled", f'{text} To separate them, give --column "component={header}".')


def _pool(path: Path, by_machine: ByMachine) -> tuple[Group, ...]:
    components: dict[str, list[Group]] = defaultdict(list)
    for names in sorted(by_machine, key=lambda names: (names[0].casefold(), names[1].casefold())):
        components[names[0]].append(by_machine[names])
    return tuple(pool(component or path.stem, groups) for component, groups in components.items())
