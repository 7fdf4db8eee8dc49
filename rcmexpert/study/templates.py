"""Equipment templates: an item's usual functions and failure modes, for a plant to accept or drop."""

import re
from string import digits
from typing import Any

from rcmexpert.core.errors import quote, refuse, suggest
from rcmexpert.files.bundled import KNOWLEDGE, bundled
from rcmexpert.files.yaml_file import read_yaml
from rcmexpert.study.model import Item

BLANK = re.compile(r"\[[a-z ]+\]")
"""Where a template leaves a plant's own standard to be filled in, such as [flow rate]."""

_FOLDER = KNOWLEDGE / "templates"


def template_names() -> list[str]:
    return list(bundled(_FOLDER))


def load_template(name: str) -> dict[str, Any]:
    """Return a template as the plain data of one item. ``Relief valve`` finds ``relief-valve``."""
    templates = bundled(_FOLDER)
    wanted = "-".join(name.casefold().replace("_", " ").split())
    if wanted not in templates:
        by_word = [known for known in templates if wanted in known.split("-")]
        hint = f"did you mean '{by_word[0]}'?" if by_word else suggest(wanted, templates)
        raise refuse(f"there is no template {quote(name)}; {hint}")
    return dict(read_yaml(templates[wanted]).data)


def rest_of_template(item: Item) -> dict[str, Any] | None:
    """Find the template that an item came from, and return it with only the modes not yet added.

    The item's own note and functions replace the template's. Return None if no mode is left to add.
    """
    own = {id: mode.cause for id, mode in item.modes.items()}
    for template in map(load_template, template_names()):
        if any(own.get(id) == mode["cause"] for id, mode in template["modes"].items()):
            same = {id for id, text in template["failures"].items() if item.failures.get(id, text) == text}
            left = {id: mode for id, mode in template["modes"].items() if id not in own}
            modes = {id: mode for id, mode in left.items() if id.rstrip(digits) in same}
            note, functions = item.note or template["note"], template["functions"] | item.functions
            return template | {"note": note, "functions": functions, "modes": modes} if modes else None
    return None
