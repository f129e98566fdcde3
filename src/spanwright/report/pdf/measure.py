"""Text made ready for the page, and about how wide it will be."""

import re
import unicodedata

from spanwright.report.cells import printable, typeset

_LONGEST_WORD = 36
# Libertinus Serif, in ems, rounded up.
_WIDTHS = {
    **dict.fromkeys(" \u00a0.,:;'′|!", 0.25),
    **dict.fromkeys("fijlrtI()[]/-", 0.33),
    **dict.fromkeys("acesz0123456789", 0.465),
    **dict.fromkeys("mwM%", 0.85),
    "W": 0.96,
    "\u200b": 0.0,
}


def text(words: str) -> str:
    """With no control characters, and no word too long to wrap."""
    plain = typeset(printable(words))
    return re.sub(rf"\S{{{_LONGEST_WORD},}}", lambda word: "\u200b".join(word[0]), plain)


def ems(words: str) -> float:
    return sum(_WIDTHS[letter] if letter in _WIDTHS else _other(letter) for letter in words)


def widest_word(words: str) -> float:
    return max(map(ems, re.split("[ \u200b]", words)))


def _other(letter: str) -> float:
    if unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    # Scripts beyond Cyrillic are set in a wider font.
    return 0.68 if letter.isupper() or "\u0530" <= letter < "\u1d00" else 0.53
