"""Which screens are open, and the lists of actions that are under way."""

from .layout import LAYERS, NONE, TRAIL, Field, Record, Trait
from .machine import hook, run
from .painter import draw, make_stale, redraw
from .reader import field, has, of_screen
from .state import Kind, Report, Runtime, Sight, Sleep
from .supervision import has_room, is_usable, mark

MOST_ROUNDS = 32


def is_internal(rt: Runtime, screen: int) -> bool:
    return of_screen(rt, screen, Record.FLAGS) & Record.INTERNAL != 0


def top_screen(rt: Runtime) -> int:
    return next((screen for screen in reversed(rt.layers) if not is_internal(rt, screen)), NONE)


def new_report(rt: Runtime, kind: int) -> Report:
    """It happened on the screen whose actions are running, or else on the topmost."""
    return Report(kind, top_screen(rt) if rt.acting == NONE or is_internal(rt, rt.acting) else rt.acting)


def tell(rt: Runtime, kind: int) -> None:
    rt.reports.append(new_report(rt, kind))


def note_change(rt: Runtime, screen: int) -> None:
    rt.untold = rt.untold or not is_internal(rt, screen)
    rt.keys_unseen = not rt.operating or (rt.unseen != Sight.SEEN and rt.keys_unseen)
    rt.unseen = Sight.UNSENT
    rt.pressed = rt.repeater = rt.keys_down = rt.idle = 0


def close_layer(rt: Runtime, index: int) -> None:
    below = (1 << index) - 1
    del rt.layers[index]
    rt.to_enter = (rt.to_enter & below) | (rt.to_enter >> 1 & ~below)
    redraw(rt)


def open_popup(rt: Runtime, screen: int) -> None:
    if rt.layers[-1] == screen:
        return
    if screen in rt.layers[1:]:
        close_layer(rt, rt.layers.index(screen, 1))
    if len(rt.layers) == LAYERS:
        stays = of_screen(rt, rt.layers[1], Record.STAYS)
        if stays != 0 and rt.bytes[stays] != 0:
            rt.bytes[stays] = Record.CROWDED_OUT
        close_layer(rt, 1)
    rt.to_enter |= 1 << len(rt.layers)
    rt.layers.append(screen)
    make_stale(rt, len(rt.layers))
    note_change(rt, screen)


def bring_back(rt: Runtime) -> bool:
    """Opens an alarm that newer pop-ups have crowded out, and returns whether there was one and room for it."""
    for screen in reversed(range(field(rt, Field.N_SCREENS) if len(rt.layers) < LAYERS else 0)):
        stays = of_screen(rt, screen, Record.STAYS)
        if stays != 0 and rt.bytes[stays] == Record.CROWDED_OUT:
            rt.bytes[stays] = Record.HOLDS
            open_popup(rt, screen)
            return True
    return False


def extend_trail(rt: Runtime, screen: int) -> None:
    """A screen that is on the trail already is gone back to."""
    rt.trail = (rt.trail + rt.layers[:1])[-TRAIL:]
    rt.came_back = screen in rt.trail
    if rt.came_back:
        del rt.trail[rt.trail.index(screen):]


def change_screen(rt: Runtime, screen: int) -> None:
    """An alarm stays over the new screen while its condition holds, unless it is its own button that leads away."""
    for index in reversed(range(1, len(rt.layers))):
        stays = of_screen(rt, rt.layers[index], Record.STAYS)
        if stays == 0 or rt.bytes[stays] == 0 or rt.layers[index] == rt.acting:
            close_layer(rt, index)
    rt.came_back = False
    if rt.layers:
        extend_trail(rt, screen)
    rt.layers[:1] = [screen]
    rt.to_enter |= 1
    redraw(rt)
    note_change(rt, screen)


def go(rt: Runtime, screen: int) -> None:
    if not 0 <= screen < field(rt, Field.N_SCREENS):
        return
    if of_screen(rt, screen, Record.BOX) == 0:
        change_screen(rt, screen)
        return
    if not rt.layers:
        change_screen(rt, 0)
    open_popup(rt, screen)


def go_back(rt: Runtime) -> None:
    """A pop-up's own action closes that pop-up, even if another has opened over it meanwhile."""
    index = rt.layers.index(rt.acting) if rt.acting in rt.layers else len(rt.layers) - 1
    if index > 0:
        closed = rt.layers[index]
        close_layer(rt, index)
        note_change(rt, closed)
    elif index == 0 and rt.trail:
        change_screen(rt, rt.trail[-1])
    elif index == 0 and rt.layers[0] != 0:
        change_screen(rt, 0)
        rt.trail = []


def act(rt: Runtime, routine: int, argument: bool = False) -> None:
    """A display that answers the operator by itself carries out the actions too: the host only learns what they set."""
    muted, rt.muted = rt.muted, not rt.hosted
    run(rt, routine, argument)
    rt.muted = muted


def sleep(rt: Runtime, rest: int, milliseconds: int) -> bool:
    """Only one list waits at a time: an earlier one is finished at once."""
    if rt.muted or rt.hurried:
        return False
    wake(rt, True)
    rt.sleeper, rt.sleeper_screen, rt.sleep_left = rest, rt.acting, milliseconds
    rt.sleep_state = Sleep.DRAWING_FIRST
    return True


def wake(rt: Runtime, hurried: bool) -> None:
    rest, acting = rt.sleeper, rt.acting
    if rest == 0:
        return
    rt.sleeper = 0
    rt.sleep_state = Sleep.AWAKE
    rt.acting, rt.hurried = rt.sleeper_screen, hurried
    act(rt, rest)
    rt.acting, rt.hurried = acting, False


def begin_waiting(rt: Runtime) -> None:
    """A wait counts from when all before it has been sent. A host with no clock lets the display count."""
    if rt.has_clock:
        rt.sleep_state = Sleep.BY_CLOCK
    elif rt.blind or not has(rt, Trait.HAS_SCRIPTS):
        wake(rt, False)
    elif rt.marked == 0:
        rt.sleep_state = Sleep.BY_DISPLAY
        hook(rt, Field.DELAY, rt.sleep_left)
        mark(rt, True)


def enter_next(rt: Runtime) -> None:
    index = (rt.to_enter & -rt.to_enter).bit_length() - 1
    rt.to_enter &= ~(1 << index)
    rt.acting = rt.layers[index]
    act(rt, of_screen(rt, rt.acting, Record.ENTER), index == 0 and rt.came_back)
    rt.acting = NONE


def advance(rt: Runtime) -> bool:
    """Does one thing that is due, and returns whether there was one."""
    known = is_usable(rt)
    if rt.changed:
        rt.changed = False
        hook(rt, Field.WATCH)
    elif has(rt, Trait.CROWDS) and bring_back(rt):
        return True
    elif rt.untold and known and (rt.hosted or not rt.blind):
        rt.untold = False
        tell(rt, Kind.SCREEN)
    elif rt.to_enter != 0 and known:
        enter_next(rt)
    else:
        draw(rt)
        if rt.sleep_state == Sleep.DRAWING_FIRST and known and not (rt.first_pass or rt.redraw or rt.jobs):
            begin_waiting(rt)
        return rt.changed or (known and (rt.to_enter != 0 or rt.redraw) and has_room(rt))
    return True


def settle(rt: Runtime) -> None:
    """Does all that is due."""
    if not rt.layers:
        return
    for _ in range(MOST_ROUNDS):
        if not advance(rt):
            break
    draw(rt)
