"""Every finding on a study, by level."""

from typing import Any

from rich.console import Console

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.report.findings import finding_json, print_findings, tally
from rcmexpert.report.heading import heading_json, print_heading


def audit_json(analysis: Analysis) -> dict[str, Any]:
    findings = [finding_json(finding, with_ref=True) for finding in analysis.findings]
    return heading_json(analysis.study) | {"findings": findings}


def print_audit(console: Console, analysis: Analysis) -> None:
    print_heading(console, analysis.study, "Audit")
    print_findings(console, analysis.findings)
    console.print(f"\nIn all: {tally(analysis.findings)}.", style="bold")
