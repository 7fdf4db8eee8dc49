"""Compares the inputs of two versions of a block, key by key. A key added to the model joins in by itself."""

from collections.abc import Iterator, Mapping
from collections.abc import Set as AbstractSet
from typing import Any, NamedTuple

from rcmexpert.files.file_model import NO, YES, FileModel
from rcmexpert.programme.versions.difference import Difference
from rcmexpert.study.answers import Answer
from rcmexpert.study.editing.yaml_style import flow_text
from rcmexpert.study.labels import keys_of


class Input(NamedTuple):
    """A value as the model holds it, and as the file has it. Both are None if there is none."""

    value: Any
    written: Any

    def at(self, name: str) -> "Input":
        written = self.written
        if isinstance(self.value, Answer) and isinstance(written, str):
            written = {"answer": written}
        elif isinstance(self.value, FileModel):
            written = self.value.from_shorthand(written)
        inner = written.get(name) if isinstance(written, dict) else None
        if isinstance(self.value, Mapping):
            value = self.value.get(name)
            return Input(
                value, inner if isinstance(written, dict) or name not in self.value else value or name
            )
        return Input(getattr(self.value, name, None), inner)

    @property
    def text(self) -> str | None:
        if self.written is None:
            return None
        return flow_text(self.written) if isinstance(self.written, dict | list) else str(self.written)


def changed_inputs(
    ref: str, old: Input, new: Input, without: AbstractSet[str] = frozenset()
) -> Iterator[Difference]:
    """Another way to write the same value, such as 2 weeks for 14 days, is no change."""
    for keys, words, was, now in _changes(old, new, (), (), without):
        yield Difference(ref, "input", ".".join(keys), ": ".join(words), was.text, now.text)


def _changes(
    old: Input, new: Input, keys: tuple[str, ...], words: tuple[str, ...], without: AbstractSet[str]
) -> Iterator[tuple[tuple[str, ...], tuple[str, ...], Input, Input]]:
    if old.written == new.written:
        return
    inner = _inner_keys(old.value, new.value)
    if inner is None:
        if _meaning(old.value, keys) != _meaning(new.value, keys):
            yield keys, words, old, new
        return
    for name, label in inner.items():
        if name not in without:
            is_the_answer = name == "answer" and isinstance(old.value or new.value, Answer)
            below = (keys, words) if is_the_answer else ((*keys, name), (*words, label))
            yield from _changes(old.at(name), new.at(name), *below, frozenset())


def _inner_keys(old: Any, new: Any) -> dict[str, str] | None:
    """The keys within a block, each with its words. None for what is compared whole."""
    if isinstance(old or new, Answer) or (isinstance(old, FileModel) and type(old) is type(new)):
        block: FileModel = old or new
        return {name: each.label.title for name, each in keys_of(type(block)).items()}
    if isinstance(old, Mapping) and isinstance(new, Mapping):
        return {name: name for name in (*old, *new)}
    return None


def _meaning(value: Any, keys: tuple[str, ...]) -> Any:
    """Answers stay text in the model, and the same time in two units can differ in its last digit."""
    if isinstance(value, str):
        text = " ".join(value.split())
        if keys[:1] == ("answers",) and len(keys) == 2:
            return True if text.casefold() in YES else False if text.casefold() in NO else text.casefold()
        return text
    return f"{value:.12g}" if isinstance(value, float) else None if value in ((), {}) else value
