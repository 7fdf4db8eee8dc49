"""Reads a failure history, which is either a table of times or a dated log."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from rcmexpert.core.errors import quote, refuse, suggest
from rcmexpert.core.wording import joined
from rcmexpert.files.yaml_file import garbage_collector_paused
from rcmexpert.study.units import LEAP_YEAR_HOURS
from rcmexpert.tables.history.files import Account, HistoryFile, Paths, account_for, as_paths, open_files
from rcmexpert.tables.history.groups import ByMachine, Group, pool
from rcmexpert.tables.history.layout import Kind, assign_roles, has_known_times
from rcmexpert.tables.history.lives import lives_from_logs
from rcmexpert.tables.history.splitting_columns import warn_of_splitting_columns
from rcmexpert.tables.history.unit_lives import lives_from_times
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.roles import is_chosen
from rcmexpert.tables.table import LeftOut, list_first
from rcmexpert.tables.vocabulary import fold, roles_of

__all__ = ["Group", "History", "LeftOut", "Paths", "read_history"]


@dataclass(frozen=True)
class History(Account):
    """The failure data of each component in a file, or in several that make one history."""

    paths: tuple[Path, ...]
    kind: Kind
    are_components_assumed: bool  # whether their column was known only by its cells or by a word
    groups: tuple[Group, ...]  # one for each component, pooled over the machines, in order of name
    by_machine: ByMachine = field(default_factory=dict, repr=False)

    @property
    def path(self) -> Path:
        return self.paths[0]

    @property
    def name(self) -> str:
        return joined([path.name for path in self.paths])

    @property
    def names_components(self) -> bool:
        """Whether the groups have their names from a column, and not from the file."""
        return "component" in self.columns or "mode" in self.columns

    def group(self, component: str | None, machine: str | None = None) -> Group:
        """Return one component's data, on one machine or on all. Case and spaces in names are ignored."""
        if component is None and len(self.groups) > 1:
            names = list_first([group.name for group in self.groups])
            raise refuse(f"{self.path.name} has several components ({names}); name one as the component")
        group = self.groups[0] if component is None else self._find("component", component, self._components)
        if machine is None:
            return group
        own = group.name if self.names_components else ""
        machines = {fold(name): (name, each) for (of, name), each in self.by_machine.items() if of == own}
        return replace(self._find("machine", machine, machines), name=group.name)

    @cached_property
    def _components(self) -> dict[str, tuple[str, Group]]:
        return {fold(group.name): (group.name, group) for group in self.groups}

    def _find(self, role: str, name: str, known: dict[str, tuple[str, Group]]) -> Group:
        if fold(name) in known:
            return known[fold(name)][1]
        if not (self.names_components if role == "component" else role in self.columns):
            advice = f"leave the {role} out, or say which column holds it"
            raise refuse(f"{self.path.name} has no {role} column to find {quote(name)} in; {advice}")
        hint = suggest(name, (spelling for spelling, _ in known.values()))
        raise refuse(f"{self.path.name} has no usable rows for the {role} {quote(name)}; {hint}")


@garbage_collector_paused()
def read_history(paths: Paths, options: HistoryOptions) -> History:
    """Read one file, or several of the same kind as one history."""
    if not 1 <= options.hours_per_year <= LEAP_YEAR_HOURS:
        raise refuse(f"--hours-per-year must be from 1 to {LEAP_YEAR_HOURS}, not {options.hours_per_year:g}")
    files, given = open_files(paths, options, has_known_times), as_paths(paths)
    kind = assign_roles(files)
    by_machine = lives_from_logs(files, options) if kind == "log" else lives_from_times(files)
    for file in files:
        warn_of_splitting_columns(file.table, file.roles, kind == "log", changes_lives=True)
    _report_assumptions(files[0], kind, len({machine for _, machine in by_machine}))
    groups = _pool(given[0], by_machine)
    named = files[0].roles.get("component") or files[0].roles.get("mode")
    is_assumed = bool(named and roles_of("log")["component"].names.keys().isdisjoint(named.heading.keys))
    is_assumed &= not (
        options.match or is_chosen(files[0].table, "component") or is_chosen(files[0].table, "mode")
    )
    return History(
        **vars(account_for(files)),
        paths=given,
        kind=kind,
        are_components_assumed=is_assumed,
        groups=groups,
        by_machine=by_machine,
    )


def _report_assumptions(file: HistoryFile, kind: Kind, machines: int) -> None:
    table, roles, options = file.table, file.roles, file.options
    if kind == "times" and options.until and options.counts_running and "installed" not in roles:
        text = "--until was ignored, because this file is a table of times and not a dated log."
        table.add_finding("until-not-used", f"{text} Add each running time as a row with the status S.")
    if options.cumulative and "time" not in roles and "meter" not in roles:
        advice = "name it with --column time=HEADER, or with --column meter=HEADER in a log"
        raise table.refuse_header(f"--cumulative needs a column of running totals; {advice}")
    if machines > 1 and roles.keys().isdisjoint(("component", "mode")) and not is_chosen(table, "component"):
        header = roles["machine"].header
        text = f"The {machines:,} machines under {header} were treated as identical, and fitted together."
        table.add_finding("machines-pooled", f'{text} To separate them, give --column "component={header}".')


def _pool(path: Path, by_machine: ByMachine) -> tuple[Group, ...]:
    components: dict[str, list[Group]] = defaultdict(list)
    for names in sorted(by_machine, key=lambda names: (names[0].casefold(), names[1].casefold())):
        components[names[0]].append(by_machine[names])
    return tuple(pool(component or path.stem, groups) for component, groups in components.items())
