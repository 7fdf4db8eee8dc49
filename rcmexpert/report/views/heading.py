"""What stands at the head of every report on a study in the terminal."""

from typing import TYPE_CHECKING

from rcmexpert.report.views.view import Paragraph, View, ViewBlock

if TYPE_CHECKING:  # `fit` reads no study, and starts sooner without these.
    from rcmexpert.analysis.study import Study
    from rcmexpert.logic.ruleset import RuleSet

NO_MODES = Paragraph("There are no failure modes yet. Add them with 'rcmexpert interview'.", only="terminal")


def rules_text(rules: "RuleSet") -> str:
    return f"{rules.name}, version {rules.version}, hash {rules.digest}"


def heading(title: str, *lines: str | None) -> list[Paragraph]:
    under = (Paragraph(line.strip(), "soft", "terminal") for line in lines if line)
    return [Paragraph(title, "strong", "terminal"), *under]


def study_view(
    study: "Study", name: str, title: str, blocks: list[ViewBlock], *more_rules: "RuleSet"
) -> View:
    """A view under a heading that names the study, its rules and its source."""
    used = filter(None, (study.rules, *more_rules, study.own_audit_rules))
    rules = "Rules: " + "; ".join(map(rules_text, used))
    return View(name, title, [*heading(f"{title}: {study.title}", rules, study.model.credit), *blocks])
