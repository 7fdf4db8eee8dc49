"""Where the bundled rule sets, knowledge and manual are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the three folders inside the package; a checkout keeps them beside it.
_HOME = _PACKAGE if (_PACKAGE / "rules").is_dir() else _PACKAGE.parent

RULES = _HOME / "rules"
KNOWLEDGE = _HOME / "knowledge"
DOCS = _HOME / "docs"
EXAMPLES = KNOWLEDGE / "examples"
LAYOUTS = KNOWLEDGE / "layouts"


def bundled(folder: Path, suffix: str = ".yaml") -> dict[str, Path]:
    """Return the path of each file in a bundled folder, by its name without the suffix."""
    return {path.stem: path for path in sorted(folder.glob(f"*{suffix}"))}
