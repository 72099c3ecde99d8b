"""Reading what a display sends."""

from .controls import on_key, on_touch
from .layout import NONE, Field, Note, Phase, Trait
from .navigation import new_report
from .reader import Reader, field, has, listed
from .state import Kind, Runtime
from .supervision import on_answer, on_mark, on_screen

MOST_DATA = 32
LONGEST_MESSAGE = 250
GLK_SLIDER, GLK_PRESS, GLK_RELEASE, GLK_REGIONS_END, GLK_SCREEN, GLK_DATA = 83, 0x80, 0xA0, 0xC0, 0xF0, 0xF1


def read_seal(rt: Runtime) -> bytes:
    return Reader(rt, field(rt, Field.SEAL)).take(Note.SEAL_SIZE)


def on_listed_key(rt: Runtime, key: int, down: bool) -> None:
    if listed(rt, Field.KEYS, (key + 1) % 256):
        on_key(rt, key, down)


def on_note(rt: Runtime, note: bytes) -> None:
    on_answer(rt, note.startswith(read_seal(rt)), note)


def on_data(rt: Runtime, data: bytes) -> None:
    if data:
        rt.reports.append(new_report(rt, Kind.DATA)._replace(data=data))


def signed_word(data: bytes) -> int:
    return int.from_bytes(data[:2], "big", signed=True)


def on_gtt_echo(rt: Runtime, data: bytes) -> None:
    """A screen echoes "screen" and its id. An action's bytes that could be taken for that follow an escape."""
    data = data.removesuffix(b"\0")
    if data.startswith(b"screen ") and len(data) <= 11 and data[7:].isdigit():
        on_screen(rt, int(data[7:]))
    elif len(data) > 1 and data[0] == 0x1B:
        on_data(rt, data[1:])
    else:
        on_data(rt, data[:MOST_DATA])


def on_gtt_message(rt: Runtime, kind: int, data: bytes) -> None:
    size = len(data)
    if kind == 255:
        on_gtt_echo(rt, data[:MOST_DATA + 1] if size > MOST_DATA + 2 else data)
    elif kind == 205 and size == 2 + Note.SIZE:
        on_note(rt, data[2:])
    elif kind == 205 and size == 3:
        on_mark(rt, data[2] == Note.CLAIMED)
    elif kind == 165 and size >= 2:
        on_listed_key(rt, (data[1] - ord("A")) % 256, data[0] != 1)
    elif kind == 135 and size == 5 and data[0] <= Phase.MOVE:
        on_touch(rt, data[0], NONE, signed_word(data[1:]), signed_word(data[3:]))
    elif kind == 135 and size == 4:
        on_touch(rt, Phase.SLIDE, data[1], signed_word(data[2:]), signed_word(data[2:]))
    elif kind == 135 and size == 2 and data[0] <= Phase.RELEASE:
        on_touch(rt, data[0], data[1], 0, 0)


def receive_gtt(rt: Runtime, byte: int) -> None:
    """A message is 252, its kind, a length of two bytes, and that many more. A great length is noise."""
    if not rt.input and byte != 252:
        return
    if (len(rt.input) == 2 and byte != 0) or (len(rt.input) == 3 and byte > LONGEST_MESSAGE):
        rt.input.clear()
        return
    rt.input.append(byte)
    if len(rt.input) >= 4 and len(rt.input) >= 4 + rt.input[3]:
        message, rt.input = bytes(rt.input), bytearray()
        on_gtt_message(rt, message[1], message[4:])


def size_of_glk_message(rt: Runtime) -> int:
    """A message has no framing: its first byte tells its size."""
    first = rt.input[0]
    if has(rt, Trait.HAS_TOUCH) and first in (1, 2, 4):
        return 3
    if not has(rt, Trait.HAS_SCRIPTS):
        return 1
    if first == GLK_DATA:
        return 2 + rt.input[1] if len(rt.input) > 1 and rt.input[1] <= MOST_DATA else 2
    if first == Note.FOLLOWS:
        return 1 + Note.SIZE
    return 2 if first == GLK_SCREEN else 6 if first == GLK_SLIDER and has(rt, Trait.HAS_TOUCH) else 1


def take_plain_answer(rt: Runtime, byte: int) -> bool:
    """With no scripts, the seal comes as a file, and a mark is answered with the module's type, twice."""
    seal = read_seal(rt)
    if rt.seal_seen < Note.SEAL_SIZE and byte != 1:  # that lies between the bytes of a download that is echoed
        rt.seal_seen = rt.seal_seen + 1 if byte == seal[rt.seal_seen] else int(byte == seal[0])
    if (not rt.asking and rt.marked == 0) or not listed(rt, Field.ANSWERS, byte):
        return rt.asking and not rt.blind and rt.unheeded != 255
    if rt.asking and (rt.seal_seen == Note.SEAL_SIZE or rt.marked == 0 or rt.awaited == 0):
        on_answer(rt, rt.seal_seen == Note.SEAL_SIZE, None)
    else:
        rt.awaited -= 1
        if rt.awaited == 0 and not rt.asking:
            on_mark(rt, True)
    return True


def take_script_message(rt: Runtime, message: bytes) -> bool:
    if message[0] == GLK_DATA:
        on_data(rt, message[2:])
    elif message[0] == GLK_SCREEN:
        on_screen(rt, message[1])
    elif message[0] == Note.FOLLOWS:
        on_note(rt, message[1:])
    elif message[0] in (Note.CLAIMED, Note.UNCLAIMED):
        on_mark(rt, message[0] == Note.CLAIMED)
    elif len(message) == 6:
        on_touch(rt, Phase.SLIDE, message[1], message[2], message[4])
    else:
        return False
    return True


def receive_glk(rt: Runtime, byte: int) -> None:
    scripts, key = has(rt, Trait.HAS_SCRIPTS), (byte | 32) - ord("a")
    if not rt.input and not scripts and take_plain_answer(rt, byte):
        return
    rt.input.append(byte)
    if len(rt.input) < size_of_glk_message(rt):
        return
    message, rt.input = bytes(rt.input), bytearray()
    if scripts and take_script_message(rt, message):
        return
    if len(message) == 3:
        on_touch(rt, message[0] // 2, NONE, message[1], message[2])
    elif has(rt, Trait.HAS_TOUCH) and GLK_PRESS <= byte < GLK_REGIONS_END:
        on_touch(rt, int(byte >= GLK_RELEASE), byte % 32, 0, 0)
    elif 0 <= key < 26 and listed(rt, Field.KEYS, key + 1):
        on_key(rt, key, byte < ord("a"))
    elif scripts and 0 < byte < 0xFE:  # the last two are flow control
        on_data(rt, message)


def receive(rt: Runtime, byte: int) -> None:
    if has(rt, Trait.IS_GTT):
        receive_gtt(rt, byte)
    else:
        receive_glk(rt, byte)
