"""Data classes for the results that a large study makes by the hundred thousand."""

from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

_Class = TypeVar("_Class")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(cls: type[_Class]) -> type[_Class]:
    """A data class that the type checker keeps frozen. One that Python keeps frozen is slow to make."""
    return dataclass(slots=True, unsafe_hash=True)(cls)
