"""Rule sets in the terminal: their list, the result of a check, and the logic as a tree or a flowchart."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from rich.console import Console
from rich.table import Table
from rich.text import Text
from rich.tree import Tree

from rcmexpert.core.findings import LEVELS
from rcmexpert.core.wording import counted
from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import spell
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.report.terminal.console import LEVEL_STYLES, plain, print_indented

if TYPE_CHECKING:  # These bring in experta, which `rules list` does not need.
    from rcmexpert.logic.check import CheckResult
    from rcmexpert.logic.flaw import Flaw
    from rcmexpert.logic.graph import Branch, Graph

_INDENT = 4  # of each level of a tree
_TEXT_WIDTH = 44  # the least that is left beside it
_NODE_STYLES = {"question": "bold", "fact": "bold cyan", "task": "green", "fault": LEVEL_STYLES["error"]}
_SHAPES = {"question": '["{}"]', "fact": '{{{{"{}"}}}}', "task": '(["{}"])', "fault": '[/"{}"/]'}
_MERMAID_SYNTAX = re.compile(r"""[^\w .,:;?!()/'+=-]""")


def print_list(console: Console, rule_sets: Sequence[RuleSet]) -> None:
    table = Table("Name", "Version", "Hash", "Title", box=None, pad_edge=False)
    for each in rule_sets:
        table.add_row(plain(each.name, "bold"), plain(each.version), each.digest, plain(each.title))
    console.print(table)
    console.print(
        "\nDraw one with: rcmexpert rules graph NAME\nStart your own: rcmexpert rules new site.yaml"
    )


def print_check(console: Console, check: "CheckResult") -> None:
    rule_set = check.rule_set
    console.print(plain(_heading(rule_set), "bold"))
    for flaw in check.flaws:
        place = plain(f"\n{flaw.problem.file}:{flaw.problem.line}: ")
        console.print(place + Text(f"{flaw.level}: {flaw.id}", LEVEL_STYLES[flaw.level]), soft_wrap=True)
        print_indented(console, plain(f"{flaw.problem.message}\n{way_to(flaw)}".strip()), 2)
    console.print()
    if rule_set.study_facts:
        console.print(plain(f"Facts that it takes from the study: {', '.join(sorted(rule_set.study_facts))}"))
    paths = counted(check.paths, "path" if check.complete else "finished path")
    counts = [paths, counted(len(rule_set.tests), "test")]
    levels = [flaw.level for flaw in check.flaws]
    counts += [counted(levels.count(level), level) for level in LEVELS if level in levels] or ["no problems"]
    verdict = "Passed" if check.passed else "Failed" if check.complete else "Incomplete"
    style = "bold green" if check.passed else LEVEL_STYLES["error"]
    console.print(Text.assemble((f"{verdict}: ", style), f"{', '.join(counts)}."))


def print_graph(console: Console, graph: "Graph") -> None:
    console.print(plain(_heading(graph.rule_set), "bold"))
    for tree in _trees(graph, most_levels=max(2, (console.width - _TEXT_WIDTH) // _INDENT)):
        console.print()
        _print_trimmed(console, tree)
    warnings = [rule for rule in graph.rule_set.rules if rule.warn]
    for heading, lines in {
        "Never allowed": [plain(never.describe()) for never in graph.rule_set.never],
        "Warnings": [plain(rule.id, "bold") + plain(f": {rule.describe()}") for rule in warnings],
    }.items():
        if lines:
            console.print(Text(f"\n{heading}", "bold"))
            print_indented(console, Text("\n").join(lines), 2)


def mermaid(graph: "Graph") -> str:
    def edge(source: str, branch: "Branch") -> str:
        label = "<br>".join(_escaped(part) for part in (branch.label, _pairs(branch.sets)) if part)
        return f'    {source} -->|"{label}"| n{branch.to}' if label else f"    {source} --> n{branch.to}"

    lines = ["flowchart TD", f'    start(["{_escaped(_heading(graph.rule_set))}"])']
    lines += [edge("start", graph.start)] if graph.start else []
    for number, node in reversed(list(enumerate(graph.nodes))):
        lines.append(f"    n{number}{_SHAPES[node.kind].format(_escaped(f'{node.id}: {node.text}'))}")
        lines += [edge(f"n{number}", branch) for branch in node.branches]
    return "\n".join(lines)


def _trees(graph: "Graph", most_levels: int) -> list[Tree]:
    """One tree, and another for each question that lies too deep for the width of the terminal."""
    trees: list[Tree] = []
    names: dict[int, str] = {}
    uses: Counter[str] = Counter()
    waiting: list[tuple[Tree | None, Branch, int]] = [(None, graph.start, 0)] if graph.start else []
    while waiting:
        parent, branch, level = waiting.pop()
        node = graph.nodes[branch.to]
        met_before = branch.to in names
        if not met_before:
            uses[node.id] += 1  # A question that goes on in different ways is numbered, to be referred to.
            names[branch.to] = node.id if uses[node.id] == 1 else f"{node.id} ({uses[node.id]})"
        name = plain(names[branch.to], _NODE_STYLES[node.kind])
        line = plain(f"{branch.label}: " if branch.label else "")
        if branch.sets:
            line += plain(f"({_pairs(branch.sets)})\n", "yellow")
        onward: tuple[Branch, ...] = ()
        if not node.branches:
            line += plain(node.text, _NODE_STYLES[node.kind]) + plain(f" [{node.id}]", "dim")
        elif parent and met_before:
            line += name + ", drawn elsewhere"
        elif level >= most_levels:
            line += name + ", drawn below"
            waiting.insert(0, (None, replace(branch, label="", sets=()), 0))
        else:
            line += name + plain(f"  {node.text}")
            onward = node.branches
        twig = parent.add(line) if parent else Tree(line, guide_style="dim")
        trees += [] if parent else [twig]
        waiting += [(twig, each, level + 1) for each in reversed(onward)]
    return trees


def _print_trimmed(console: Console, block: Tree) -> None:
    """rich fills every line of a tree to the full width, which spoils it for pasting."""
    for segments in console.render_lines(block, pad=False):
        line = Text.assemble(*((segment.text, segment.style or "") for segment in segments))
        line.rstrip()
        console.print(line)


def _heading(rule_set: RuleSet) -> str:
    name = f"{rule_set.name}, version {rule_set.version} ({rule_set.digest})"
    return f"{name}: {rule_set.title}" if rule_set.title else name


def way_to(flaw: "Flaw") -> str:
    """The answers and facts that lead to the flaw, written as in a rule file's `tests`."""
    given: dict[str, Mapping[str, Value]] = {"answers": flaw.answers, "facts": flaw.facts}
    parts = [f"{key}: {{{_pairs(values.items())}}}" for key, values in given.items() if values]
    return f"Reached by {', '.join(parts)}" if parts else ""


def _pairs(values: Iterable[tuple[str, Value]]) -> str:
    return ", ".join(f"{name}: {spell(value)}" for name, value in values)


def _escaped(text: str) -> str:
    return _MERMAID_SYNTAX.sub(lambda match: f"#{ord(match[0])};", " ".join(text.split()))
