"""The one form in which a column holds a text."""

import unicodedata

from fitchlab.core.basics.phrases import printable


def tidied(text: str) -> str:
    """Texts that print alike become equal."""
    return unicodedata.normalize("NFC", printable(text)).replace("\xa0", " ").strip()
