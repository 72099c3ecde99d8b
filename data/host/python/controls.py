"""Touches and keys, and the controls of the topmost screen that answer them."""

from .layout import NONE, Phase, Record, Trait, Verdict, Way
from .machine import run
from .navigation import new_report
from .reader import Reader, has, of_screen
from .state import Kind, Runtime, Sight

FIRST_REPEAT = 500
NEXT_REPEAT = 100
MOST_REPEATS = 100


def operate(rt: Runtime, control: int, screen: int, phase: int, x: int, y: int) -> float:
    rt.acting, rt.operating, rt.idle = screen, True, 0
    verdict = run(rt, control, phase, x, y)
    rt.acting, rt.operating = NONE, False
    return verdict


def find_control(rt: Runtime, controls: Reader, way: int, number: int, x: int, y: int) -> int:
    """The next control that answers in this way: by its number, or by the place."""
    while control := controls.word():
        flags, own_number = controls.byte(), controls.byte()
        rt.release_follows = flags & Way.RELEASE_FOLLOWS != 0
        left, top, width, height = controls.box() if flags & Way.TOUCH else (0, 0, 0, 0)
        if way == Way.TOUCH:
            if left <= x < left + width and top <= y < top + height:
                break
        elif (flags & way and own_number == number) or (way == Way.KEY and flags & Way.ANY_KEY):
            break
    return control


def offer(rt: Runtime, way: int, phase: int, number: int, x: int, y: int) -> int:
    """Offers it to each control in turn, and returns the one that takes it."""
    screen = rt.layers[-1]
    controls = Reader(rt, of_screen(rt, screen, Record.CONTROLS))
    while control := find_control(rt, controls, way, number, x, y):
        if phase == Phase.PRESS:
            rt.repeater, rt.repeat_in, rt.repeats = control, FIRST_REPEAT, 0
            rt.repeat_key = number if way == Way.KEY else NONE
            if way == Way.TOUCH:
                rt.pressed = control
        verdict = operate(rt, control, screen, phase, x, y)
        if verdict == Verdict.TAKEN:
            break
        if rt.pressed == control:
            rt.pressed = 0
        if verdict == Verdict.SWALLOWED:
            return 0
    return control


def is_listening(rt: Runtime, to_keys: bool) -> bool:
    if not rt.layers or rt.wrong or not (rt.verified or rt.blind):
        return False
    return not rt.hosted or (rt.sleeper == 0 and (rt.unseen == Sight.SEEN or (to_keys and not rt.keys_unseen)))


def end_touch(rt: Runtime, phase: int) -> None:
    control = rt.held
    if rt.hosted and rt.pressed != control:  # any change of screen has taken the pressed look away
        phase = Phase.CANCEL
    rt.held = rt.pressed = rt.repeater = 0
    if control != 0:
        rt.dirty = True
        operate(rt, control, rt.held_screen, phase, rt.x, rt.y)


def tell_input(rt: Runtime, kind: int, number: int, down: bool) -> None:
    x, y = (rt.x, rt.y) if kind == Kind.TOUCH else (0, 0)
    rt.idle = 0
    rt.reports.append(new_report(rt, kind)._replace(number=number, value=float(down), x=x, y=y))


def on_touch(rt: Runtime, phase: int, region: int, x: int, y: int) -> None:
    way, held = Way.TOUCH if region == NONE else Way.REGION, rt.held != 0
    if phase == Phase.PRESS:
        end_touch(rt, Phase.CANCEL)
    rt.x, rt.y = x, y
    if phase == Phase.RELEASE and held:
        end_touch(rt, phase)
    elif phase == Phase.MOVE and held and rt.pressed == rt.held:
        operate(rt, rt.held, rt.held_screen, phase, x, y)
    elif is_listening(rt, False) and (phase == Phase.PRESS or way == Way.REGION):
        screen = rt.layers[-1]
        control = offer(rt, way, phase, region, x, y)
        # A display's own toggle reports a press for on and a release for off, so not every region is held.
        rt.held = control if phase == Phase.PRESS and (way == Way.TOUCH or rt.hosted) else 0
        if way == Way.REGION and rt.repeater == control:
            rt.pressed = rt.held
        if phase == Phase.PRESS and rt.release_follows:
            rt.held = control
        rt.held_screen = screen
        rt.dirty = True
        if control == 0 and way == Way.REGION and phase <= Phase.RELEASE:
            tell_input(rt, Kind.BUTTON, region, phase == Phase.PRESS)
    rt.idle = 0
    if way == Way.TOUCH and rt.layers and (not rt.hosted or has(rt, Trait.TELLS_TOUCHES)):
        tell_input(rt, Kind.TOUCH, NONE, phase != Phase.RELEASE)


def end_key(rt: Runtime, phase: int) -> None:
    control, rt.held_key = rt.held_key, 0
    if control != 0:
        operate(rt, control, rt.held_key_screen, phase, rt.held_key_index, 0)


def on_key(rt: Runtime, key: int, down: bool) -> None:
    bit, control = 1 << key % 32, 0
    was_down = rt.keys_down & bit != 0
    rt.keys_down &= ~bit
    if rt.repeat_key == key:
        rt.repeater = 0
    if not down and rt.held_key != 0 and rt.held_key_index == key:
        end_key(rt, Phase.RELEASE if was_down or not rt.hosted else Phase.CANCEL)
        return
    if not is_listening(rt, True):
        return
    if down:
        screen = rt.layers[-1]
        rt.keys_down |= bit
        control = offer(rt, Way.KEY, Phase.PRESS, key, key, 0)
        rt.held_key = control if has(rt, Trait.KEYS_RELEASE) else 0
        rt.held_key_screen, rt.held_key_index = screen, key
    elif was_down:
        control = offer(rt, Way.KEY, Phase.RELEASE, key, key, 0)
    if control == 0:
        tell_input(rt, Kind.KEY, key, down)


def let_go(rt: Runtime) -> None:
    rt.keys_down = 0
    end_touch(rt, Phase.CANCEL)
    end_key(rt, Phase.CANCEL)


def repeat(rt: Runtime, milliseconds: int) -> None:
    by_key = rt.repeat_key != NONE
    if rt.repeater == 0 or not 0 < rt.repeats <= MOST_REPEATS or not rt.hosted or rt.asking:
        return
    if by_key and not has(rt, Trait.KEYS_RELEASE):
        return
    if rt.repeat_in > milliseconds:
        rt.repeat_in -= milliseconds
        return
    rt.repeat_in = NEXT_REPEAT
    rt.repeats += 1
    operate(rt, rt.repeater, rt.layers[-1], Phase.REPEAT, rt.repeat_key if by_key else rt.x, rt.y)
