"""The catalogue of findings agrees with the code, with the bundled rule sets and with the manual."""

import re
from pathlib import Path

import yaml

import rcmexpert
from rcmexpert.core.catalogue import CATALOGUE, TOPICS
from rcmexpert.core.findings import Finding
from rcmexpert.files.bundled import DOCS, RULES

SOURCE = "\n".join(
    path.read_text("utf-8")
    for path in Path(rcmexpert.__file__).parent.rglob("*.py")
    if path.parent.name != "catalogue"
)
LEVELS_IN_RULES = {
    (rule["id"], rule.get("level", "warning"))
    for path in RULES.glob("*.yaml")
    for rule in yaml.safe_load(path.read_text("utf-8")).get("rules", ())
    if "warn" in rule
}


def test_no_id_stands_under_two_topics():
    assert sum(map(len, TOPICS.values())) == len(CATALOGUE)


def test_every_id_that_the_code_reports_is_in_the_catalogue():
    reported = set(re.findall(r'(?:\.of|\.add_finding)\(\s*"([a-z-]+)"', SOURCE))
    assert len(reported) > 80
    assert reported - CATALOGUE.keys() == set()


def test_every_warning_of_a_bundled_rule_set_is_in_the_catalogue_with_its_level():
    assert ("design-must-change", "error") in LEVELS_IN_RULES
    assert LEVELS_IN_RULES - {(name, kind.level) for name, kind in CATALOGUE.items()} == set()


def test_every_id_in_the_catalogue_can_be_reported():
    from_rules = {name for name, _ in LEVELS_IN_RULES}
    assert [name for name in CATALOGUE if f'"{name}"' not in SOURCE and name not in from_rules] == []


def test_a_minor_case_is_info_only_where_the_catalogue_allows_it():
    assert Finding.of("missing-input", "").level == "warning"
    assert Finding.of("missing-input", "", minor=True).level == "info"
    assert Finding.of("no-safe-age", "", minor=True).level == "error"


def test_the_manual_lists_each_finding_under_its_topic():
    sections = re.split(r"^## (.*)$", (DOCS / "findings.md").read_text("utf-8"), flags=re.MULTILINE)
    listed = {
        topic: re.findall(r"^\| `(.*?)` \| (.*?) \| (.+) \|$", table, re.MULTILINE)
        for topic, table in zip(sections[1::2], sections[2::2], strict=True)
    }
    assert listed == {
        topic: [
            (name, f"{kind.level} or info" if kind.can_be_info else kind.level, kind.meaning)
            for name, kind in kinds.items()
        ]
        for topic, kinds in TOPICS.items()
    }
