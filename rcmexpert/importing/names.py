"""Ids and names of facts, made from a table's own words."""

import re
import unicodedata
from collections.abc import Iterable

from rcmexpert.analysis.study import reserved_names
from rcmexpert.core.errors import quote
from rcmexpert.importing.merge import Merge
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.study.blank import unused
from rcmexpert.tables.vocabulary import key

_LONGEST_ID = 40
_BETWEEN_WORDS = re.compile(r"[\W_]+")


def slug(name: str, joiner: str = "-") -> str:
    """'Fuel Lines/Rail' is fuel-lines-rail."""
    text = _BETWEEN_WORDS.sub(joiner, unicodedata.normalize("NFKC", name).casefold()).strip(joiner)
    return text if len(text) <= _LONGEST_ID else text[: _LONGEST_ID + 1].rsplit(joiner, 1)[0]


class FactNames:
    """A name for each header: the one that the rules test, if there is one, and never one that they own."""

    def __init__(self, merge: Merge, rules: RuleSet, headers: Iterable[str]) -> None:
        reserved, tested = reserved_names(rules), {key(name): name for name in sorted(rules.study_facts)}
        self._names: dict[str, str] = {}
        for header in dict.fromkeys(headers):
            wish = tested.get(key(header)) or slug(header, "_") or "column"
            wishes = [f"{wish}_imported" if wish in reserved else wish]
            name = self._names[header] = unused(wishes, {*reserved, *self._names.values()}, "_")
            if wish in reserved:
                text = f"The column {quote(header)} is the fact {name}: '{wish}' names {reserved[wish]}."
                merge.add_finding("column-renamed", text)

    def __getitem__(self, header: str) -> str:
        return self._names[header]

    def of(self, cells: dict[str, str]) -> dict[str, str]:
        return {self[header]: text for header, text in cells.items()}
