"""Makes ids, and names for facts, from the words in a table."""

import re
import unicodedata
from collections.abc import Iterable

from rcmexpert.analysis.study import reserved_names
from rcmexpert.core.errors import quote
from rcmexpert.files.file_model import keeping_spelling
from rcmexpert.importing.merge import Merge
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.study.new_study import first_free_id
from rcmexpert.tables.vocabulary import key

_LONGEST_ID = 40
_BETWEEN_WORDS = re.compile(r"[\W_]+")


def slug(name: str, joiner: str = "-") -> str:
    """Turn a name into an id: 'Fuel Lines/Rail' becomes fuel-lines-rail."""
    text = _BETWEEN_WORDS.sub(joiner, unicodedata.normalize("NFKC", name).casefold()).strip(joiner)
    return text if len(text) <= _LONGEST_ID else text[: _LONGEST_ID + 1].rsplit(joiner, 1)[0]


class FactNames:
    """Names the fact for each header. It uses the rules' spelling, and avoids reserved names."""

    def __init__(self, merge: Merge, rules: RuleSet, headers: Iterable[str]) -> None:
        reserved, tested = reserved_names(rules), {key(name): name for name in sorted(rules.study_facts)}
        self._names: dict[str, str] = {}
        for header in dict.fromkeys(headers):
            wanted = tested.get(key(header)) or slug(header, "_") or "column"
            candidates = [f"{wanted}_imported" if wanted in reserved else wanted]
            name = self._names[header] = first_free_id(candidates, {*reserved, *self._names.values()}, "_")
            if wanted in reserved:
                text = f"The column {quote(header)} was saved as the fact {name}"
                merge.add_finding("column-renamed", f"{text}, because '{wanted}' names {reserved[wanted]}.")

    def __getitem__(self, header: str) -> str:
        return self._names[header]

    def of(self, cells: dict[str, str]) -> dict[str, str]:
        return {self[header]: keeping_spelling(text) for header, text in cells.items()}
