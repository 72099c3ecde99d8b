"""Bringing the glass up to date: a pass sends the items whose bytes differ from those that were last sent."""

from .layout import JOBS, NONE, Field, Mode, Record, Trait
from .machine import hook, run
from .reader import Box, Reader, has, of_screen
from .state import Runtime, Sight, Slot
from .supervision import flush, has_room, is_usable, mark


def of_layer(rt: Runtime, layer: int, index: int) -> int:
    return of_screen(rt, rt.layers[layer - 1] if layer > 0 else NONE, index)


def slot_of(rt: Runtime, layer: int, item: int) -> int:
    return item + sum(of_layer(rt, below, Record.N_ITEMS) for below in range(layer))


def make_stale(rt: Runtime, layer: int) -> None:
    first, count = slot_of(rt, layer, 0), of_layer(rt, layer, Record.N_ITEMS)
    rt.slots[first:first + count] = [Slot.STALE] * count
    rt.dirty = rt.rewind = True


def write_through(rt: Runtime, setter: int, index: float) -> None:
    """A display that is not heard may have restarted, or have drawn its screen again, so no value counts as sent."""
    if has(rt, Trait.NEEDS_HOST) or not rt.blind:
        return
    word = Record.ITEMS + of_layer(rt, 1, Record.N_ITEMS)
    while listed := of_layer(rt, 1, word):
        if listed == setter and of_layer(rt, 1, word + 1) in (0, index + 1):
            slot = slot_of(rt, 1, of_layer(rt, 1, word + 2))
            rt.slots[slot] = Slot.STALE if rt.slots[slot] == Slot.STALE else Slot.FORCED
            rt.dirty = True
        word += 3


def redraw(rt: Runtime) -> None:
    rt.redraw = True
    rt.jobs_before_redraw = len(rt.jobs)
    rt.first_pass = rt.scanning = False
    rt.visit = 0


def is_covered(rt: Runtime, area: Box) -> bool:
    """An item that a pop-up covers is left out. If some of it would still be seen, all is drawn again without it."""
    covered = False
    for layer in range(rt.layer + 1, len(rt.layers) + 1):
        x, y, width, height = Reader(rt, of_layer(rt, layer, Record.BOX)).box()
        left, top = area[0] - x, area[1] - y
        right, bottom = width - left - area[2], height - top - area[3]
        if min(left, right, top, bottom) >= 0:
            rt.hash = Slot.FIRST_KEY
            return True
        covered = covered or (max(left, right) < width and max(top, bottom) < height)
    if covered and rt.mode == Mode.UPDATE:
        redraw(rt)
    return covered


def present_item(rt: Runtime) -> int:
    return of_layer(rt, rt.layer, Record.ITEMS + rt.item)


def probe(rt: Runtime) -> int:
    rt.mode = Mode.PROBE
    rt.hash = 0xFFFFFFFF
    run(rt, present_item(rt))
    rt.mode = Mode.FRESH
    return rt.hash + 0x80000000 if rt.hash < Slot.FIRST_KEY else rt.hash


def go_on_visiting(rt: Runtime, first: bool) -> None:
    """One step of the present item. A value that changed between two of its steps may have been drawn only in part."""
    slot = slot_of(rt, rt.layer, rt.item)
    if not first and probe(rt) != rt.visit_hash:
        rt.visit_hash = Slot.FORCED
        rt.dirty = True
    rt.mode = Mode.FRESH if rt.slots[slot] == Slot.STALE else Mode.UPDATE
    run(rt, rt.visit)
    rt.mode = Mode.FRESH
    rt.visit = rt.resume if rt.scanning else 0
    if rt.visit == 0:
        rt.slots[slot] = rt.visit_hash
        rt.item += 1


def end_pass(rt: Runtime) -> None:
    rt.scanning = rt.first_pass = False
    if rt.held_back:
        hook(rt, Field.FINISH)
    rt.held_back = False
    if rt.unseen == Sight.UNSENT:
        rt.unseen = Sight.SEEN if rt.blind or rt.unheeded == 255 else Sight.UNMARKED


def go_on_scanning(rt: Runtime) -> None:
    if not rt.scanning or rt.rewind:
        rt.scanning = True
        rt.dirty = rt.rewind = False
        rt.layer = rt.item = 0
    if rt.layer > len(rt.layers):
        end_pass(rt)
    elif rt.item >= of_layer(rt, rt.layer, Record.N_ITEMS):
        rt.layer += 1
        rt.item = 0
    else:
        rt.visit_hash = probe(rt)
        if rt.visit_hash == rt.slots[slot_of(rt, rt.layer, rt.item)]:
            rt.item += 1
        else:
            rt.visit = present_item(rt)
            go_on_visiting(rt, True)


def take_job(rt: Runtime) -> None:
    rt.job = rt.jobs.pop(0)
    rt.jobs_before_redraw = max(rt.jobs_before_redraw - 1, 0)


def go_on_with_job(rt: Runtime) -> None:
    run(rt, rt.job)
    rt.job = rt.resume


def queue(rt: Runtime, job: int) -> None:
    """When the queue is full the oldest job goes out unpaced; or, if no display is there to take it, is forgotten."""
    for turn in range(2 if len(rt.jobs) == JOBS else 0):
        if turn > 0:
            take_job(rt)
        while rt.job != 0 and is_usable(rt):
            go_on_with_job(rt)
        rt.job = 0
    rt.jobs.append(job)


def begin_redraw(rt: Runtime) -> None:
    rt.redraw = False
    rt.first_pass = True
    for layer in range(1, len(rt.layers) + 1):
        make_stale(rt, layer)
    if not rt.hosted and rt.awaited < 255:
        rt.awaited += 1


def has_work(rt: Runtime) -> bool:
    return bool(rt.layers and (rt.job != 0 or rt.jobs or rt.redraw or rt.scanning or rt.dirty))


def draw(rt: Runtime) -> None:
    while has_work(rt) and has_room(rt):
        if rt.job != 0:
            go_on_with_job(rt)
        elif rt.visit != 0:
            go_on_visiting(rt, False)
        elif rt.redraw and rt.jobs_before_redraw == 0:
            begin_redraw(rt)
        elif rt.jobs and not rt.first_pass:
            take_job(rt)
        else:
            go_on_scanning(rt)
        mark(rt, False)
    mark(rt, rt.unseen == Sight.UNMARKED)
    flush(rt)


def adopt(rt: Runtime) -> None:
    """The display has drawn the screen by itself, without its values."""
    rt.redraw = rt.first_pass = rt.scanning = False
    rt.visit = 0
    rt.unseen = Sight.SEEN
    make_stale(rt, 1)
    rt.layer, rt.item = 1, 0
    rt.slots[slot_of(rt, 1, 0)] = probe(rt)
