"""Arithmetic in which NaN is a value that is not known."""

import math
import zlib

from .layout import Op

EXACT = 1e15


def holds(value: float) -> bool:
    return value < 0 or value > 0


def floor(value: float) -> float:
    return float(math.floor(value)) if abs(value) < EXACT else value


def scale(value: float, decimals: int) -> float:
    """The nearest whole number of its last decimal, without the sign."""
    return floor(abs(value) * float(10 ** decimals) + 0.5)


def round_to(value: float, decimals: int) -> float:
    """Halves go away from 0."""
    size = scale(value, decimals)
    if not size < EXACT:
        return value
    size /= float(10 ** decimals)
    return 0 - size if value < 0 else size


def combine(op: int, a: float, b: float) -> float:
    if a != a or b != b:
        return math.nan
    if op == Op.ADD:
        return a + b
    if op == Op.SUBTRACT:
        return a - b
    if op == Op.MULTIPLY:
        return a * b
    if op == Op.DIVIDE:
        return a / b if b != 0 else math.nan
    if op == Op.MODULO:
        return a - b * floor(a / b) if b != 0 else math.nan
    if op == Op.MINIMUM:
        return a if a < b else b
    return a if a > b else b


def relate(op: int, a: float, b: float) -> bool:
    if op == Op.LESS:
        return a < b
    if op == Op.AT_MOST:
        return a <= b
    if op == Op.EQUAL:
        return a == b
    if op == Op.DIFFERENT:
        return a < b or a > b
    return holds(a) and holds(b) if op == Op.AND else holds(a) or holds(b)


def spread(value: float, minimum: float, maximum: float, first: float, last: float) -> float:
    part = combine(Op.DIVIDE, value - minimum, maximum - minimum)
    return floor(first + (1 if part > 1 else part if part > 0 else 0) * (last - first) + 0.5)


def crc(start: int, data: bytes) -> int:
    """CRC-32, uninverted."""
    return zlib.crc32(data, start ^ 0xFFFFFFFF) ^ 0xFFFFFFFF
