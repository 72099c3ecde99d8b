"""The runtime's public functions."""

from typing import Optional

from .arithmetic import crc
from .controls import repeat
from .fitting import read_text
from .layout import GIVEN, Field, Record, Text
from .machine import hook, run
from .messages import receive
from .navigation import go, go_back, settle, wake
from .painter import has_work, make_stale, write_through
from .reader import field, of_screen
from .state import Runtime, Sight, Sleep
from .supervision import ask, supervise, take_over

MESSAGE_PATIENCE = 300
LONGEST_TICK = 500
LONGEST_HOLD = 60000


def rt_init(rt: Runtime) -> None:
    hook(rt, Field.INIT)
    rt.changed = True


def begin(rt: Runtime) -> None:
    rt.layers, rt.trail, rt.input = [], [], bytearray()
    rt.to_enter = rt.marked = rt.awaited = rt.strikes = 0
    rt.asking = rt.blind = rt.verified = rt.wrong = rt.hosted = False
    make_stale(rt, 0)
    ask(rt)


def settle_change(rt: Runtime) -> None:
    """Ends a call by which the host has changed something."""
    if not rt.has_clock and has_work(rt):
        supervise(rt, 0)
    settle(rt)


def prepare_to_navigate(rt: Runtime) -> None:
    wake(rt, True)
    if not rt.layers:
        begin(rt)
    elif rt.verified and not rt.wrong and not rt.hosted:
        take_over(rt)


def rt_show(rt: Runtime, screen: int) -> None:
    if 0 <= screen < field(rt, Field.N_SCREENS):
        prepare_to_navigate(rt)
        go(rt, screen)
        settle_change(rt)


def rt_start(rt: Runtime) -> None:
    wake(rt, True)
    for screen in rt.layers[1:]:  # an alarm that is open opens again
        rt.bytes[of_screen(rt, screen, Record.STAYS)] = 0
    rt.changed = True
    rt.layers = []
    rt_show(rt, 0)


def rt_back(rt: Runtime) -> None:
    if rt.layers:
        prepare_to_navigate(rt)
        go_back(rt)
        settle_change(rt)


def rt_set(rt: Runtime, routine: int, *arguments: float) -> None:
    run(rt, routine, *arguments)
    write_through(rt, routine, arguments[0] if arguments else -1)
    settle_change(rt)


def rt_set_text(rt: Runtime, routine: int, index: int, text: Optional[bytes], lines: bool) -> None:
    for line in (text or b"").removesuffix(b"\n").split(b"\n") if lines else [text or b""]:
        rt.given = line if text is not None else None
        run(rt, routine, index, GIVEN)
    rt.given = None
    write_through(rt, routine, index)
    settle_change(rt)


def rt_get_text(rt: Runtime, routine: int, index: int) -> Optional[str]:
    text = run(rt, routine, index)
    return read_text(rt, int(text))[1] if text > 0 and rt.bytes[int(text)] != Text.UNKNOWN else None


def rt_save(rt: Runtime, routine: int) -> bytes:
    """The block ends with its CRC-32, uninverted, so the CRC of all of it is 0."""
    block = rt.block = bytearray()
    rt.hash = 0xFFFFFFFF
    run(rt, routine)
    rt.block = None
    return bytes(block) + rt.hash.to_bytes(4, "little")


def rt_restore(rt: Runtime, routine: int, block: bytes) -> bool:
    rt.given = block
    restored = crc(0xFFFFFFFF, block) == 0 and run(rt, routine, len(block)) != 0
    rt.given = None
    settle_change(rt)
    return restored


def rt_feed(rt: Runtime, data: bytes) -> None:
    for byte in data if rt.layers else b"":
        receive(rt, byte)
        rt.unheeded = rt.input_age = 0
        if not rt.input:
            settle(rt)


def count_idle_time(rt: Runtime, milliseconds: int) -> None:
    limit = 1000 * of_screen(rt, rt.layers[-1], Record.TIMEOUT)
    if limit == 0 or not rt.hosted or rt.sleeper != 0:
        return
    if rt.held != 0 or rt.held_key != 0:
        limit += LONGEST_HOLD
    rt.idle += milliseconds
    if rt.idle >= limit:
        rt.idle = 0
        go_back(rt)


def rt_tick(rt: Runtime, milliseconds: int) -> None:
    counted = min(milliseconds, LONGEST_TICK)
    rt.has_clock = True
    rt.unheeded = 0
    if not rt.layers:
        return
    rt.input_age = rt.input_age + min(counted, 50) if rt.input else 0
    if rt.input_age >= MESSAGE_PATIENCE:
        rt.input.clear()
    supervise(rt, counted)
    repeat(rt, counted)
    if rt.sleep_state == Sleep.BY_CLOCK and rt.sleep_left > milliseconds:
        rt.sleep_left -= milliseconds
    elif rt.sleep_state == Sleep.BY_CLOCK:
        wake(rt, False)
    count_idle_time(rt, milliseconds)
    settle(rt)


def rt_is_busy(rt: Runtime) -> bool:
    if not rt.layers or rt.wrong:
        return False
    return has_work(rt) or rt.unseen != Sight.SEEN or (rt.asking and not rt.blind)
