"""Keeping text and numbers, and fitting them to a label so that what shows is never mistaken for something else."""

import math
from typing import NamedTuple

from .arithmetic import EXACT, scale
from .layout import GIVEN, LONGEST_LINE, TRIM, Font, Format, Text
from .reader import Reader, word
from .state import Runtime
from .supervision import put


class Fit(NamedTuple):
    """The bytes that show some text, their width, and whether that is all of the text."""
    codes: bytes = b""
    width: int = 0
    whole: bool = True


def read_text(rt: Runtime, text: int) -> tuple[int, str]:
    """Its state, and its characters, without the bytes that are not UTF-8."""
    if text >= GIVEN:
        given = (rt.given or b"")[text - GIVEN:].partition(b"\0")[0]
        return Text.UNKNOWN if rt.given is None else Text.WHOLE, given.decode(errors="ignore")
    source, place = (rt.image, -1 - text) if text < 0 else (bytes(rt.bytes), text)
    return source[place], source[place + 1:source.index(0, place + 1)].decode(errors="ignore")


def read_glyph(rt: Runtime, font: int, character: str) -> Fit:
    runs = Reader(rt, font + Font.RUNS * rt.image[0])
    while count := runs.count():
        index, width, code = ord(character) - runs.count(), runs.count(), runs.byte()
        widths = runs.take(count if width == 0 else 0)
        if 0 <= index < count:
            return Fit(bytes([code + index]) if code != 0 else character.encode(), width or widths[index])
    return Fit()


def fit_part(rt: Runtime, font: int, text: str, room: float, spelt: bool = False) -> Fit:
    """A spelt number that lacks a digit or its sign would be read as another."""
    codes, width, size = b"", 0, 0
    for character in text:
        glyph = read_glyph(rt, font, character)
        size += len(character.encode())
        if width + glyph.width > room or size > LONGEST_LINE or (spelt and not glyph.codes):
            return Fit(codes, width, False)
        codes += glyph.codes
        width += glyph.width
    return Fit(codes, width)


def join_parts(first: Fit, second: Fit) -> Fit:
    return Fit(first.codes + second.codes, first.width + second.width)


def begin_fit(rt: Runtime, style: int) -> tuple[int, float]:
    return word(rt, style, Format.FONT), word(rt, style, Format.ROOM) or math.inf


def image_text(rt: Runtime, record: int, index: int) -> str:
    return read_text(rt, -1 - word(rt, record, index))[1]


def spell(value: float, decimals: int, trim: bool, point: str) -> str:
    """Empty if it has more digits than are sure."""
    size = scale(value, decimals)
    if not size < EXACT:
        return ""
    whole = int(size)
    digits = str(whole).zfill(decimals + 1)
    fraction = digits[len(digits) - decimals:].rstrip("0" if trim else "")
    return ("-" if value < 0 < whole else "") + digits[:len(digits) - decimals] + (point + fraction if fraction else "")


def fit_mark(rt: Runtime, font: int, sign: str, unit: str, room: float) -> Fit:
    signs = fit_part(rt, font, 2 * sign, room, spelt=True)
    tail = fit_part(rt, font, unit, room - signs.width)
    return join_parts(signs, tail) if tail.whole else signs


def fit_number(rt: Runtime, style: int, value: float) -> Fit:
    font, room = begin_fit(rt, style)
    unit = image_text(rt, style, Format.UNIT)
    trim, most = divmod(word(rt, style, Format.DECIMALS), TRIM)
    if value != value:
        return fit_mark(rt, font, "-", "", room)
    for decimals in range(most, -1, -1):
        digits = spell(value, decimals, trim > 0, chr(word(rt, font, Font.POINT)))
        number = fit_part(rt, font, digits, room, spelt=True)
        tail = fit_part(rt, font, unit, room - number.width)
        if digits and number.whole and tail.whole:
            return join_parts(number, tail)
    return fit_mark(rt, font, chr(word(rt, font, Font.OVERFLOW)), unit, room)


def fit_text(rt: Runtime, style: int, text: int) -> Fit:
    font, room = begin_fit(rt, style)
    state, characters = read_text(rt, text)
    if state == Text.UNKNOWN:
        return fit_number(rt, style, math.nan)
    fit = fit_part(rt, font, characters, room)
    if fit.whole and state == Text.WHOLE:
        return fit
    tail = fit_part(rt, font, image_text(rt, font, Font.CUT), room)
    return join_parts(fit_part(rt, font, characters, room - tail.width), tail)


def put_fitted(rt: Runtime, fit: Fit) -> None:
    put(rt, fit.codes)


def copy_text(rt: Runtime, to: int, source: int, size: int, length: int) -> bool:
    """Control characters are left out."""
    state, characters = read_text(rt, source)
    wanted = "".join(each for each in characters if state != Text.UNKNOWN and (" " <= each < "\x7f" or each >= "\xa0"))
    kept = wanted[:length].encode()[:size].decode(errors="ignore")
    stored = bytes([state if kept == wanted else Text.CUT]) + kept.encode() + b"\0"
    differs = rt.bytes[to:to + len(stored)] != stored
    rt.bytes[to:to + len(stored)] = stored
    if differs:
        rt.changed = rt.dirty = True
    return differs


def same_text(rt: Runtime, a: int, b: int) -> bool:
    """Unknown text is the same as none."""
    return read_text(rt, a) == read_text(rt, b) and read_text(rt, a)[0] != Text.UNKNOWN
