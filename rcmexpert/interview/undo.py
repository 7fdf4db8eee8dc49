"""Taking an edit back, without touching what has been changed elsewhere since."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from rcmexpert.core.errors import refuse
from rcmexpert.files.yaml_file import YamlFile
from rcmexpert.interview.prompts import Keys
from rcmexpert.study.document import Document

_NO_KEY = object()


class Revision(NamedTuple):
    """The study file on either side of one edit."""

    before: YamlFile
    after: YamlFile

    def take_back(self, document: Document) -> None:
        """If nothing else has changed, the text comes back exactly, with its comments and its order."""
        untouched = document.file.text == self.after.text
        for keys, old in list(_differences(self.before.data, self.after.data, document.data)):
            if old is _NO_KEY:
                document.remove(keys)
            else:
                document.set(keys, old)
        if untouched:
            document.file = self.before


def _differences(old: Any, new: Any, now: Any, keys: Keys = ()) -> Iterator[tuple[Keys, object]]:
    """Each place where `new` differs from `old`, with its old value."""
    if old is new or old == new:
        return
    if all(isinstance(block, dict) for block in (old, new, now)):
        for key in old | new:
            was, became, stands = (block.get(key, _NO_KEY) for block in (old, new, now))
            yield from _differences(was, became, stands, (*keys, key))
    elif now == new:
        yield keys, old
    else:
        raise refuse(f"{' > '.join(keys)} was since changed by another program, so it was not undone")
