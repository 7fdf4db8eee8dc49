"""Guesses the code page of text that is not Unicode. A file does not say which one it uses."""

import re
import unicodedata
from contextlib import suppress
from typing import NamedTuple

_SAMPLE_BYTES = 1 << 20
_MOST_WORDS = 2000
_WORD = re.compile("[A-Za-z\x80-\U0010ffff]+")
# Signs that may stand inside a word.
_SIGNS = "\u00a0\u00ad\u00b4\u00d7\u2013\u2014\u2018\u2019\u201c\u201d\u201e\u2026°±·µ®™•"
_EDGE_SIGNS = "€£¥§©«»¡¿ªº²³¼½¾÷Øø"  # may stand alone, or at a word's start or end
# The accented letters of each language. In the wrong code page, a word mixes those of several.
_ALPHABETS = {
    "cp1252": ("àâæçéèêëîïôœùûüÿ", "äöüß", "áéíñóúü", "áâãàçéêíóôõúü", "àèéìòù", "åäöæøé", "áðéíóúýþæö"),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp1254": ("âçğ\u0131îöşûüİ",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž"),
}
_WESTERN = "cp1252"
# Letters that Western languages have, but never at this place in a word.
_MISPLACED = re.compile("^[èìòù][a-z]|[ìòù][a-z]|ÿ$|^ð")
_OTHERS = ("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "cp949", "cp950", "gb18030")
_ALIKE = ("cp949", "cp950", "gb18030")  # Nearly any text in one of these can be read in the others.
_RUN = re.compile("[^\0-\x7f]{2,}")
_ICELANDIC = frozenset("ðýþ")  # Turkish letters look like these in the Western code page.
# On short texts, the detector has put a wrong reading ahead of the right one by nearly this much.
_CLOSE = 0.08


class CodePageGuess(NamedTuple):
    """`rivals` are other code pages that fit as well, but give other letters."""

    encoding: str
    is_doubtful: bool  # False for ordinary Western European text
    rivals: tuple[str, ...] = ()


def guess_code_page(content: bytes) -> CodePageGuess | None:
    """A detector needs more accents than Latin text has, so such text is judged by its alphabets first."""
    readings = {name: text for name in _ALPHABETS if (text := _read_as(content, name)) is not None}
    fits = {name: _share_that_fits(text[:_SAMPLE_BYTES], name) for name, text in readings.items()}
    if fits.get(_WESTERN) == 1:
        if fits.get("cp1254") == 1 and not _ICELANDIC.isdisjoint(readings[_WESTERN]):
            return CodePageGuess("cp1254", True, (_WESTERN,))
        return CodePageGuess(_WESTERN, is_doubtful=False)
    best = max(fits, key=fits.__getitem__, default=_WESTERN)
    if fits.get(best, 0) > 0.8:
        rivals = (name for name in fits if fits[name] == fits[best] and readings[name] != readings[best])
        return CodePageGuess(best, True, tuple(rivals))
    if (
        _WESTERN in readings
        and _share_that_fits(readings[_WESTERN][:_SAMPLE_BYTES], _WESTERN, mixed=True) == 1
    ):
        return CodePageGuess(_WESTERN, is_doubtful=False)
    return _detected(content, readings)


def _read_as(content: bytes, encoding: str) -> str | None:
    with suppress(UnicodeDecodeError):
        return content.decode(encoding)
    return None


def _share_that_fits(text: str, encoding: str, mixed: bool = False) -> float:
    """With `mixed`, a word may have the letters of several languages, as a name may."""
    alphabets = ("".join(_ALPHABETS[encoding]),) if mixed else _ALPHABETS[encoding]
    words = list(dict.fromkeys(word for word in _WORD.findall(text) if not word.isascii()))[:_MOST_WORDS]
    return sum(_fits(word, encoding, alphabets) for word in words) / len(words) if words else 1


def _fits(word: str, encoding: str, alphabets: tuple[str, ...]) -> bool:
    for part in re.split(f"[{_SIGNS}]", word):
        inner = part.strip(_EDGE_SIGNS) if len(part) <= 3 else part.lstrip("«¡¿").rstrip("»ªº€")
        accents = [letter.lower()[0] for letter in inner if not letter.isascii()]
        is_mostly_accents = len(accents) > 2 and len(accents) == len(inner)
        if is_mostly_accents or not any(set(accents) <= {*each, "i"} for each in alphabets):
            return False
        if encoding == _WESTERN and _MISPLACED.search(inner.lower()):
            return False
    return True


def _is_wording(text: str) -> bool:
    """In a wrong reading, many of the letters turn into symbols, or stand alone among Latin ones."""
    others = [letter for letter in text[:_SAMPLE_BYTES] if not letter.isascii()]
    letters = sum(unicodedata.category(letter)[0] in "LM" for letter in others)
    return min(letters, sum(map(len, _RUN.findall(text[:_SAMPLE_BYTES])))) >= 0.7 * len(others)


def _detected(content: bytes, latin: dict[str, str]) -> CodePageGuess | None:
    from charset_normalizer import from_bytes

    matches = [match for match in from_bytes(content, cp_isolation=list(_OTHERS)) if _is_wording(str(match))]
    if not matches:
        names = list(dict.fromkeys([*list(latin)[:2], *(m.encoding for m in from_bytes(content))]))
        return CodePageGuess(names[0], True, tuple(names[1:])) if names else None
    best, *others = matches
    rivals = [
        m.encoding for m in others if m.chaos < best.chaos + _CLOSE and m.coherence > best.coherence - _CLOSE
    ]
    if best.encoding in _ALIKE and best.coherence < _CLOSE:
        rivals += [name for name in _ALIKE if name != best.encoding and _read_as(content, name)]
    return CodePageGuess(best.encoding, True, tuple(dict.fromkeys(rivals)))
