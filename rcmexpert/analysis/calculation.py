"""The record of a calculation: each formula with its inputs, the missing inputs, and the findings."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeVar

from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import figure

Unit = Literal["", "h", "share", "money", "money/h", "money/year"]

_Number = TypeVar("_Number", int, float)
_INPUT = re.compile(r"\{([^{}]+)\}")


class CalculationStep(NamedTuple):
    """One step. `template` names its inputs in braces, and `values` holds their numbers in the same order."""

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
    """Filled in step by step. For speed, formulas are turned into text only when they are shown."""

    keeps_steps: bool = True  # A large study has hundreds of thousands of steps, and few are ever shown.
    lines: list[CalculationStep] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)

    @classmethod
    def joined(cls, stages: Iterable["Calculation"]) -> "Calculation":
        total = cls()
        for stage in stages:
            total.lines += stage.lines
            total.findings += stage.findings
            total.missing += stage.missing
        return total

    def step(
        self, what: str, template: str, values: tuple[float, ...], result: _Number, unit: Unit = ""
    ) -> _Number:
        """Record a step, and return its result."""
        if self.keeps_steps:
            self.lines.append(CalculationStep(what, template, values, result, unit))
        return result

    def add_finding(self, finding_id: str, text: str) -> None:
        self.findings.append(Finding.of(finding_id, text))

    def note_missing(self, **inputs: object) -> None:
        """Record the name of each input that is None."""
        for name, value in inputs.items():
            if value is None and name not in self.missing:
                self.missing.append(name)
