"""Delays loading the parts of numpy that scipy imports but does not use, so that commands start sooner."""

import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import LazyLoader
from types import ModuleType

_UNUSED = frozenset({"numpy.f2py", "numpy.polynomial", "numpy.testing"})


class _LazyFinder:
    def find_spec(
        self, name: str, path: Sequence[str] | None, _: ModuleType | None = None
    ) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name in _UNUSED else None
        if spec and spec.loader:
            spec.loader = LazyLoader(spec.loader)
        return spec


def put_off_unused_imports() -> None:
    """They still work, and are loaded if anything uses them."""
    sys.meta_path.insert(0, _LazyFinder())
