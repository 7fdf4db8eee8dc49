"""Turns a study's text into the bytes to save. A file always keeps its encoding."""

import re
from contextlib import suppress
from typing import Any

import yaml

from rcmexpert.core import limits
from rcmexpert.core.errors import InputError, refuse
from rcmexpert.files.text_file import Decoded, decode
from rcmexpert.files.yaml_events import events
from rcmexpert.files.yaml_file import YamlFile, parse_yaml
from rcmexpert.study.editing.yaml_style import double_quoted

_PROPERTIES = re.compile(r"(?:[&!]\S*\s+)*")  # a value's anchor and tag


def encode(file: YamlFile, source: Decoded) -> bytes:
    """If the code page is only a guess, converting the file would make a wrong guess permanent.

    So a letter that the file may not be able to hold is written as a YAML escape, such as "\\u0142".
    """
    content = None if source.doubt else _encoded(file.text, file, source)
    if content is None:
        text = _with_escapes(file.text, frozenset(source.text))
        content = _encoded(text, file, source)
    if content is None:
        message = f"the new text cannot be saved in the file's encoding, {source.encoding}"
        raise refuse(f"{message}; open the file in an editor and save it as UTF-8", file.path)
    if len(content) > limits.YAML_BYTES:
        limit = limits.YAML_BYTES // limits.MEGABYTE
        raise refuse(f"the file would be over the limit of {limit} MB; split the study", file.path)
    return content


def _encoded(text: str, file: YamlFile, source: Decoded) -> bytes | None:
    """Return None unless the bytes read back as the file's data."""
    with suppress(UnicodeError, InputError):
        content = source.mark + text.encode(source.encoding)
        is_same = text is file.text or parse_yaml(text, file.path).data == file.data
        if is_same and decode(content, file.path).text == text:
            return content
    return None


def _with_escapes(text: str, known: frozenset[str]) -> str:
    """Rewrite each value that has a letter which is neither ASCII nor `known` from the file as it was."""

    def is_new(letter: str) -> bool:
        return not letter.isascii() and letter not in known

    if not any(map(is_new, set(text))):
        return text
    pieces, done = [], 0
    scalars: list[Any] = [event for event in events(text) if isinstance(event, yaml.ScalarEvent)]
    for event in scalars:
        written = text[event.start_mark.index : event.end_mark.index].rstrip()
        if any(map(is_new, written)):
            properties = _PROPERTIES.match(written)
            start = event.start_mark.index
            pieces += [text[done : start + (properties.end() if properties else 0)]]
            pieces += [double_quoted(event.value, is_new)]
            done = start + len(written)
    return "".join([*pieces, text[done:]])
