"""The events of the YAML parser, and the one slip in a text that is mended before it is parsed."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import yaml

Parser = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NO_BREAK_AFTER_KEY = re.compile("(?:^[ -]*+|[{,] *+)[^\\s:#{},][^\\n:#{},]{0,80}+:(\u00a0++)", re.MULTILINE)


def events(text: str) -> Iterator[Any]:
    """The parser's events."""
    return iter(Parser(text).get_event, None)


def with_plain_spaces(text: str) -> str:
    """Text pasted from a web page may have a no-break space after a key. One inside a value stays."""
    if ":\u00a0" not in text:
        return text

    def replaced(spans: Sequence[tuple[int, int]]) -> str:
        letters = list(text)
        for start, end in spans:
            letters[start:end] = " " * (end - start)
        return "".join(letters)

    found = {match.span(1): match[0][0] == "," for match in _NO_BREAK_AFTER_KEY.finditer(text)}
    outside_braces = {
        (start, end) for start, end in found if "{" not in text[text.rfind("\n", 0, start) + 1 : start]
    }
    spans = [span for span, follows_comma in found.items() if not (follows_comma and span in outside_braces)]
    try:
        scalars: list[Any] = [event for event in events(replaced(spans)) if type(event) is yaml.ScalarEvent]
    except (yaml.YAMLError, UnicodeError):
        return text if _is_well_formed(text) else replaced(spans)
    ends = {event.end_mark.index for event in scalars}
    return replaced([(start, end) for start, end in spans if start - 1 in ends])


def _is_well_formed(text: str) -> bool:
    try:
        return bool(list(events(text)))
    except (yaml.YAMLError, UnicodeError):
        return False
