"""The working behind a number: each formula with its inputs, and what was missing or doubtful."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import figure

Unit = Literal["", "h", "share", "money", "money/h", "money/year"]

_INPUT = re.compile(r"\{([^{}]+)\}")


class Line(NamedTuple):
    """One step. `template` names its inputs in braces, and `values` holds them in order of first use."""

    what: str
    template: str
    values: tuple[float, ...] = ()
    result: float | None = None
    unit: Unit = ""

    @property
    def inputs(self) -> dict[str, float]:
        names = dict.fromkeys(_INPUT.findall(self.template)) if self.values else {}
        return dict(zip(names, self.values, strict=True))

    @property
    def formula(self) -> str:
        return _INPUT.sub(r"\1", self.template) if self.values else self.template

    @property
    def with_numbers(self) -> str | None:
        inputs = self.inputs
        return _INPUT.sub(lambda match: figure(inputs[match[1]], 5), self.template) if inputs else None


@dataclass(slots=True)
class Calculation:
    """Filled in as a calculation goes. Text is put together only when someone asks to see it."""

    lines: list[Line] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)

    @classmethod
    def joined(cls, stages: Iterable["Calculation"]) -> "Calculation":
        whole = cls()
        for stage in stages:
            whole.lines += stage.lines
            whole.findings += stage.findings
            whole.missing += stage.missing
        return whole

    def step(
        self, what: str, template: str, values: tuple[float, ...], result: float, unit: Unit = ""
    ) -> float:
        self.lines.append(Line(what, template, values, result, unit))
        return result

    def count(self, what: str, template: str, values: tuple[float, ...], result: int) -> int:
        self.lines.append(Line(what, template, values, result))
        return result

    def note(self, what: str, text: str) -> None:
        self.lines.append(Line(what, text))

    def add_finding(self, name: str, text: str) -> None:
        self.findings.append(Finding.of(name, text))

    def note_missing(self, **inputs: object) -> None:
        """Record which of these inputs are not there."""
        self.missing += [name for name, value in inputs.items() if value is None and name not in self.missing]
