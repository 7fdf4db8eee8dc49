"""Taking an edit back, without touching what has been changed elsewhere since."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from rcmexpert.core.errors import refuse
from rcmexpert.files.yaml_file import YamlFile
from rcmexpert.interview.prompts import Keys
from rcmexpert.study.document import Document
from rcmexpert.study.editing.data_edits import ABSENT
from rcmexpert.study.editing.relocations import relocated, relocations


class Revision(NamedTuple):
    """The study file on either side of one edit."""

    before: YamlFile
    after: YamlFile

    def take_back(self, document: Document) -> None:
        """If nothing else has changed, the text comes back exactly, with its comments and its order."""
        if document.file.text == self.after.text:
            document.replace(self.before)
            return
        edits = list(_differences(self.before.data, self.after.data, document.data))
        moves = relocations(self.after.data, document.data)
        for keys, _ in edits:
            if relocated(keys, moves) != keys:
                raise _changed_elsewhere(keys)
        document.set_many(edits)


def _differences(old: Any, new: Any, now: Any, keys: Keys = ()) -> Iterator[tuple[Keys, object]]:
    """Each place where `new` differs from `old`, with its old value."""
    if old is new or old == new:
        return
    if all(isinstance(block, dict) for block in (old, new, now)):
        for key in old | new:
            was, became, stands = (block.get(key, ABSENT) for block in (old, new, now))
            yield from _differences(was, became, stands, (*keys, key))
    elif now == new:
        yield keys, old
    else:
        raise _changed_elsewhere(keys)


def _changed_elsewhere(keys: Keys) -> Exception:
    return refuse(f"{' > '.join(keys)} was since changed by another program, so it was not undone")
