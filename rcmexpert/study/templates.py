"""Equipment templates: an item's usual functions and failure modes, for a plant to accept or drop."""

from typing import Any

from rcmexpert.errors import quote, refuse, suggest
from rcmexpert.resources import KNOWLEDGE, bundled
from rcmexpert.yamlfile import read_yaml

_FOLDER = KNOWLEDGE / "templates"


def template_names() -> list[str]:
    return list(bundled(_FOLDER))


def load_template(name: str) -> dict[str, Any]:
    """The plain data of one item of a study. ``Relief valve`` finds ``relief-valve``."""
    templates = bundled(_FOLDER)
    wanted = "-".join(name.casefold().replace("_", " ").split())
    if wanted not in templates:
        by_word = [known for known in templates if wanted in known.split("-")]
        hint = f"did you mean '{by_word[0]}'?" if by_word else suggest(wanted, templates)
        raise refuse(f"there is no template {quote(name)}; {hint}")
    return dict(read_yaml(templates[wanted]).data)
