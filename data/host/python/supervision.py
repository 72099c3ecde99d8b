"""The line: never more bytes than the display has room for, and never a value on one that is not what it seems."""

from typing import Optional

from .arithmetic import crc
from .controls import let_go
from .layout import NONE, Field, Mode, Note, Record, Trait
from .machine import hook
from .navigation import act, go, tell, wake
from .painter import adopt, make_stale, redraw
from .reader import field, has, of_screen
from .state import Kind, Runtime, Sight, Sleep

MARK_PATIENCE = 1800
ASK_PATIENCE = 1000
MOST_UNHEEDED = 32


def flush(rt: Runtime) -> None:
    data, rt.output = bytes(rt.output), bytearray()
    if data:
        rt.write(data)


def put(rt: Runtime, data: bytes) -> None:
    if rt.mode == Mode.PROBE or rt.block is not None:
        rt.hash = crc(rt.hash, data)
        if rt.block is not None:
            rt.block += data
        return
    if rt.unconfirmed < 0x8000:
        rt.unconfirmed = min(rt.unconfirmed + len(data), 0x8000)
    rt.output += data


def is_usable(rt: Runtime) -> bool:
    return rt.blind or (rt.verified and not rt.wrong and (not rt.asking or rt.unheeded == 255))


def has_room(rt: Runtime) -> bool:
    if not is_usable(rt):
        return False
    if not rt.has_clock and (rt.blind or rt.unheeded == 255):
        return True
    return rt.sleep_state != Sleep.BY_DISPLAY and rt.unconfirmed < field(rt, Field.WINDOW)


def mark(rt: Runtime, anyway: bool) -> None:
    if rt.marked != 0 or rt.asking or not rt.verified or rt.wrong:
        return
    if anyway or rt.unconfirmed >= field(rt, Field.WINDOW) // 2:
        hook(rt, Field.MARK)
        rt.marked = rt.unconfirmed
        if not has(rt, Trait.HAS_SCRIPTS):
            rt.awaited = 2
        rt.waited = 0
        if rt.unseen == Sight.UNMARKED:
            rt.unseen = Sight.UNCONFIRMED


def ask(rt: Runtime) -> None:
    hook(rt, Field.ASK, rt.asking or rt.marked != 0)
    rt.asking = True
    rt.waited = rt.seal_seen = 0


def take_over(rt: Runtime) -> None:
    if rt.unattended and has(rt, Trait.HAS_SCRIPTS) and not has(rt, Trait.NEEDS_HOST):
        hook(rt, Field.CLAIM, Note.OWNER_FOLLOWS)
        return
    rt.hosted = True
    hook(rt, Field.TAKE_OVER)
    hook(rt, Field.CLAIM, Note.OWNER_DRIVES)
    redraw(rt)
    rt.unseen = Sight.UNSENT


def go_blind(rt: Runtime) -> None:
    """A display that has never answered may have no wire to answer on."""
    rt.blind = True
    if not has(rt, Trait.HAS_SCRIPTS):
        take_over(rt)


def count_calls(rt: Runtime) -> None:
    if not rt.answered and not rt.blind:
        go_blind(rt)
    elif (rt.marked != 0 or rt.asking) and rt.unheeded != 255:
        rt.unheeded = rt.unheeded + 1 if rt.unheeded + 1 < MOST_UNHEEDED else 255


def supervise(rt: Runtime, milliseconds: int) -> None:
    if not rt.has_clock:
        count_calls(rt)
        return
    rt.waited += milliseconds
    if rt.blind:
        rt.unconfirmed = max(rt.unconfirmed - milliseconds * field(rt, Field.PACE) // 1000, 0)
    if not rt.asking and rt.marked == 0 and rt.waited >= field(rt, Field.PERIOD):
        mark(rt, True)
    elif rt.waited >= (ASK_PATIENCE if rt.asking else MARK_PATIENCE + rt.marked * 1000 // field(rt, Field.PACE)):
        silent = rt.asking and rt.answered and not rt.lost and rt.strikes == 0
        ask(rt)
        if rt.wrong:
            rt.strikes = 0
        if not rt.answered and not rt.blind:
            go_blind(rt)
        if silent:
            rt.lost = True
            tell(rt, Kind.LOST)


def on_mark(rt: Runtime, claimed: bool) -> None:
    if rt.marked == 0:
        return
    rt.unconfirmed = (rt.unconfirmed - rt.marked) % 0x10000
    rt.marked = rt.awaited = 0
    if rt.unseen == Sight.UNCONFIRMED:
        rt.unseen = Sight.SEEN
    if not claimed and not rt.asking:
        ask(rt)
    if rt.sleep_state == Sleep.BY_DISPLAY:
        wake(rt, False)


def find_screen(rt: Runtime, number: int) -> int:
    for screen in reversed(range(field(rt, Field.N_SCREENS))):
        if of_screen(rt, screen, Record.ID) == number and of_screen(rt, screen, Record.BOX) == 0:
            return screen
    return NONE


def follow(rt: Runtime, screen: int) -> None:
    """The display has gone to a screen by itself, and has carried out its actions on entering."""
    hosted = rt.hosted
    go(rt, screen)
    rt.to_enter &= ~1
    rt.hosted = False
    act(rt, of_screen(rt, screen, Record.ENTER))
    rt.hosted = hosted
    if not hosted and len(rt.layers) == 1:
        adopt(rt)
    rt.untold = False
    tell(rt, Kind.SCREEN)


def on_screen(rt: Runtime, number: int) -> None:
    screen, awaited = find_screen(rt, number), rt.awaited > 0
    rt.awaited -= awaited
    if awaited and rt.hosted:
        return
    if not rt.asking or not rt.verified or rt.lost:
        ask(rt)
    if screen == NONE or not (rt.verified or rt.blind) or rt.wrong:
        return
    if rt.hosted:
        rt.strayed_to = screen
    elif not awaited or (rt.awaited == 0 and screen != rt.layers[0]):
        if rt.strayed_from == NONE:
            rt.strayed_from = rt.layers[0]
        follow(rt, screen)
    elif rt.awaited == 0 and rt.untold:
        rt.untold = False
        tell(rt, Kind.SCREEN)


def read_note(rt: Runtime, note: bytes, restarted: bool) -> bool:
    """Takes what the note says of the screen. Returns whether the display has been drawing by itself."""
    shown = find_screen(rt, note[Note.SCREEN] << 8 | note[Note.SCREEN + 1])
    unclaimed, strayed = note[Note.CLAIM] != Note.CLAIMED, rt.strayed_to != NONE
    if strayed and not unclaimed:
        shown = rt.strayed_to
    if not rt.verified:
        return False
    if restarted:
        if rt.strayed_from != NONE:
            go(rt, rt.strayed_from)
            rt.to_enter = 0
    elif shown not in (NONE, rt.layers[0]) and not rt.redraw and (unclaimed or strayed):
        follow(rt, shown)
    return unclaimed or strayed


def refuse(rt: Runtime) -> None:
    """One answer that is not the seal may be noise. What was drawn before the answer came must not stay."""
    if rt.blind:
        rt.blind = False
        hook(rt, Field.CLEAR)
    rt.strikes = (rt.strikes + 1) % 256
    if rt.strikes < 2 and not rt.wrong:
        ask(rt)
    elif not rt.wrong:
        rt.wrong = True
        tell(rt, Kind.MISMATCH)


def on_answer(rt: Runtime, sealed: bool, note: Optional[bytes]) -> None:
    restarted = rt.verified and (note is None or note[Note.OWNER] == Note.NO_OWNER)
    broken = rt.marked != 0 or rt.wrong or restarted or not rt.verified
    if not rt.asking:
        return
    rt.answered = True
    rt.lost = False
    if not sealed:
        refuse(rt)
        return
    broken = (note is not None and read_note(rt, note, restarted)) or broken
    rt.asking = rt.blind = rt.wrong = False
    rt.verified = True
    rt.strikes = rt.marked = rt.unconfirmed = rt.waited = 0
    rt.strayed_from = rt.strayed_to = NONE
    if rt.sleeper != 0 and not rt.has_clock:
        rt.sleep_state = Sleep.DRAWING_FIRST
    if rt.unseen == Sight.UNCONFIRMED:
        rt.unseen = Sight.SEEN
    if broken:
        make_stale(rt, 0)
    if note is None or broken:
        take_over(rt)
    elif not rt.hosted:
        hook(rt, Field.CLAIM, Note.OWNER_FOLLOWS)
    if restarted:
        let_go(rt)
        tell(rt, Kind.RESTARTED)
