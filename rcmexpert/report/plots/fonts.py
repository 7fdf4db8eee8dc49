"""Finds installed fonts for the letters that the usual font lacks, such as Chinese or Thai."""

from contextlib import suppress
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def add_missing_fonts(sheet: "Figure") -> str:
    """Give the figure's texts the fonts that they need. Return the letters that no installed font has."""
    from matplotlib import font_manager
    from matplotlib.text import Text

    texts = [text for text in sheet.findobj(Text) if not text.get_text().isascii()]
    letters = {letter for text in texts for letter in text.get_text() if letter.isprintable()}
    if letters:
        letters -= _letters_in(font_manager.findfont(font_manager.FontProperties()), letters)
    families = []
    installed = font_manager.fontManager.ttflist if letters else []
    for font in sorted(installed, key=lambda font: ("Sans" not in font.name, font.name, font.fname)):
        if not letters:
            break
        if not font.name.startswith("Last Resort") and (found := _letters_in(font.fname, letters)):
            families.append(font.name)
            letters -= found
    for text in texts if families else ():
        text.set_fontweight("normal")  # Such a font may have no bold form.
        text.set_fontfamily([*text.get_fontfamily(), *families])
    return "".join(sorted(letters))


def _letters_in(font_file: str, letters: set[str]) -> set[str]:
    from matplotlib.ft2font import FT2Font

    with suppress(OSError, RuntimeError):  # The font has been removed, or is damaged.
        font = FT2Font(font_file)
        return {letter for letter in letters if font.get_char_index(ord(letter))}
    return set()
