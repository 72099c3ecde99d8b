"""Reading a program's image."""

from .layout import NONE, Field
from .state import Runtime

Box = tuple[int, int, int, int]


class Reader:
    """A place in the image, which moves on as it is read."""

    def __init__(self, rt: Runtime, place: int) -> None:
        self.image = rt.image
        self.place = place

    def byte(self) -> int:
        self.place += 1
        return self.image[self.place - 1]

    def take(self, size: int) -> bytes:
        self.place += size
        return self.image[self.place - size:self.place]

    def count(self) -> int:
        total = shift = 0
        while (byte := self.byte()) > 127:
            total |= (byte & 127) << shift
            shift += 7
        return total | byte << shift

    def word(self) -> int:
        return int.from_bytes(self.take(self.image[0]), "little")

    def box(self) -> Box:
        return self.short(), self.short(), self.short(), self.short()

    def short(self) -> int:
        return (self.count() + 0x8000) % 0x10000 - 0x8000


def word(rt: Runtime, record: int, index: int) -> int:
    place = record + index * rt.image[0]
    return int.from_bytes(rt.image[place:place + rt.image[0]], "little")


def field(rt: Runtime, index: int) -> int:
    return word(rt, 1, index)


def has(rt: Runtime, trait: int) -> bool:
    return field(rt, Field.TRAITS) & trait != 0


def of_screen(rt: Runtime, screen: int, index: int) -> int:
    if screen == NONE:
        return word(rt, field(rt, Field.OUTPUTS), index)
    return word(rt, word(rt, field(rt, Field.SCREENS), rt.edition * field(rt, Field.N_SCREENS) + screen), index)


def listed(rt: Runtime, index: int, byte: int) -> bool:
    start = field(rt, index)
    return byte in rt.image[start:rt.image.index(0, start)]
