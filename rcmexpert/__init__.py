"""A rule-driven expert system for RCM II decisions. The names here are the whole public API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from rcmexpert.analysis.analyse import analyse
    from rcmexpert.analysis.life.fitting import fit_times as fit
    from rcmexpert.analysis.study import load_study
    from rcmexpert.core.errors import InputError

__all__ = ["InputError", "analyse", "fit", "load_study"]

# Imported on first use, as numpy and scipy take most of a second.
_HOMES = {
    "InputError": ("core.errors", "InputError"),
    "analyse": ("analysis.analyse", "analyse"),
    "fit": ("analysis.life.fitting", "fit_times"),
    "load_study": ("analysis.study", "load_study"),
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'rcmexpert' has no attribute {name!r}")
    module, attribute = _HOMES[name]
    return getattr(import_module(f"rcmexpert.{module}"), attribute)
