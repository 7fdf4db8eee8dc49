"""Read a file and decode it to text, in whichever encoding it was saved."""

import codecs
import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from rcmexpert.core.errors import quote, refuse, suggest
from rcmexpert.core.limits import MEGABYTE
from rcmexpert.files.code_pages import CodePageGuess, guess_code_page

_BYTE_ORDER_MARKS = (  # UTF-32's little-endian mark starts like UTF-16's, so it comes first.
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SAMPLE_BYTES = 4096
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_STRAY_IN_RUN = re.compile("[^\0-\x7f\udc80-\udcff][\udc80-\udcff]|[\udc80-\udcff][^\0-\x7f\udc80-\udcff]")
_ACCENTED_WORDS = re.compile("[A-Za-z]{0,20}[^\0-\x7f][^\n\r\t,;]{0,25}")


@dataclass(frozen=True, slots=True)
class Decoded:
    """A file's text. `mark + text.encode(encoding)` gives its bytes back, unless `mend` repaired it."""

    text: str
    encoding: str = "utf-8"
    mark: bytes = b""  # the byte-order mark
    guess: CodePageGuess | None = None  # for an older code page that was not named

    @property
    def doubt(self) -> str | None:
        """If the guess may be wrong, the code page and a sample, as in "cp1251, which gives 'Шкив'"."""
        is_doubtful = self.guess and self.guess.is_doubtful
        return f"{self.encoding}, which gives {_sample(self.text)}" if is_doubtful else None


def read_bytes(path: Path, limit: int) -> bytes:
    """Return the file's content. Raise InputError if it cannot be read or has more than `limit` bytes."""
    try:
        with path.open("rb") as file:
            too_large = path.stat().st_size > limit
            content = b"" if too_large else file.read(limit + 1)
    except FileNotFoundError:
        others = list(path.parent.glob("*"))
        alike = [other.name for other in others if other.stem == path.stem] or [
            other.name for other in others if path.suffix and other.suffix == path.suffix
        ]
        hint = suggest(path.name, alike) if alike else "check the name and the folder"
        raise refuse(f"there is no such file; {hint}", path) from None
    except (OSError, ValueError) as error:
        raise refuse(f"cannot be read ({getattr(error, 'strerror', None) or error})", path) from None
    if too_large or len(content) > limit:
        raise refuse(f"is larger than the limit of {limit // MEGABYTE} MB; split it into smaller files", path)
    return content


def decode(content: bytes, path: Path, encoding: str | None = None, mend: bool = False) -> Decoded:
    """Decode by the byte-order mark, else by `encoding`, else as UTF-16, UTF-8 or an older code page.

    A UTF-8 file with a few letters in another encoding is refused. With `mend`, those letters are read as
    Windows-1252. That is a guess, so use it only for a file that is never written back.
    """
    mark, declared = next(
        ((m, name) for m, name in _BYTE_ORDER_MARKS if content.startswith(m)), (b"", encoding)
    )
    declared = declared or _unmarked_utf16(content)
    if mark and content.startswith(mark * 2):  # Some tools add a mark to a file that has one.
        mark *= 2
    body = content[len(mark) :]
    try:
        return Decoded(body.decode(declared or "utf-8"), declared or "utf-8", mark)
    except UnicodeDecodeError as error:
        mixed = None if declared else _mostly_utf8(content)
        if mixed and mend:
            return Decoded(mixed)
        if not (declared or mixed) and (legacy := _decode_code_page(content)):
            return legacy
        line = body.count(b"\n", 0, error.start) + 1
        advice = "retype this line's accents and symbols, and " if mixed else ""
        message = f"this is not {declared or 'UTF-8'} text; {advice}save the file as UTF-8"
        raise refuse(message, path, line) from None
    except (LookupError, ValueError):
        raise refuse(f"{quote(encoding)} is not an encoding; try utf-8 or cp1252", path) from None


def _unmarked_utf16(content: bytes) -> str | None:
    start = content[:_SAMPLE_BYTES]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) * 4 <= len(start):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _mostly_utf8(content: bytes) -> str | None:
    text = content.decode("utf-8", "surrogateescape")
    if len(text) - len(text.encode("ascii", "ignore")) < 2 * len(_STRAY_BYTE.findall(text)):
        return None
    # Chinese or Korean bytes can look like UTF-8 by chance, but then the stray ones are mixed in with them.
    return None if _STRAY_IN_RUN.search(text) else mended(text)


def mended(text: str) -> str:
    """Replace the invalid bytes in text decoded with 'surrogateescape' by their Windows-1252 letters."""
    return _STRAY_BYTE.sub(
        lambda m: m[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace"), text
    )


def _decode_code_page(content: bytes) -> Decoded | None:
    if guess := guess_code_page(content):
        with suppress(UnicodeDecodeError):
            return Decoded(content.decode(guess.encoding), guess.encoding, guess=guess)
    return None


def _sample(text: str) -> str:
    """Return the first few words that are not plain ASCII, with no control characters."""
    found = _ACCENTED_WORDS.search(text)
    return quote("".join(filter(str.isprintable, found[0])).strip() if found else "")


def refuse_unclear_encoding(content: bytes, path: Path) -> None:
    """Call this before storing a file's text for good. It stops if several code pages fit equally well."""
    guess = decode(content, path, mend=True).guess
    if guess and guess.rivals:
        names = (guess.encoding, *guess.rivals[:3])
        readings = ", ".join(f"{name} gives {_sample(content.decode(name, 'replace'))}" for name in names)
        advice = f"name the right one, as in --encoding {guess.encoding}, or save the file as UTF-8"
        raise refuse(f"its text encoding is not clear ({readings}); {advice}", path)
