"""Format numbers and lists for sentences and table cells."""

import math
from collections.abc import Sequence


def figure(value: float, digits: int = 4) -> str:
    """Round to `digits` significant figures, but keep the whole part in full: 0.003462, 493, 26,297."""
    if value == 0 or not math.isfinite(value):
        return f"{value:g}"
    magnitude = math.floor(math.log10(abs(value)))
    if not -7 < magnitude < 15:
        return f"{value:.{digits}g}"
    text = f"{value:,.{max(digits - 1 - magnitude, 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def hours(value: float, digits: int = 4) -> str:
    return f"{figure(value, digits)} h"


def percent(share: float, digits: int = 3) -> str:
    """Format a fraction as a percentage. Digits are added so that a value below 1 never shows as 100%."""
    while share < 1 and figure(100 * share, digits) == "100" and digits < 8:
        digits += 1
    text = figure(100 * share, digits)
    return "over 99.999999%" if share < 1 and text == "100" else f"{text}%"


def chance(share: float) -> str:
    """Format a probability for a sentence, to two digits, because estimates are no more accurate."""
    return "over 99.9%" if share > 0.999 else "under 0.1%" if share < 0.001 else percent(share, 2)


def chance_text(chance: float | None) -> str:
    """Format a probability for a column, to two decimals. It is never rounded to 0% or 100%."""
    if chance is None:
        return ""
    return "<0.01%" if 0 < chance < 0.00005 else ">99.99%" if 0.99995 <= chance < 1 else f"{chance:.2%}"


def money(amount: float, currency: str = "") -> str:
    return f"{figure(amount, 3)} {currency}".rstrip()


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def joined(words: Sequence[str], most: int = 8) -> str:
    """Join words as 'a, b and c'. With more than `most`, end as in 'a, b and 40 more'."""
    if len(words) > most:
        return f"{', '.join(words[:most])} and {len(words) - most:,} more"
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else "".join(words)


def as_words(name: str) -> str:
    """An id as words: non_operational becomes 'non operational'."""
    return name.replace("_", " ")
