"""The machine that runs a program's routines."""

import math

from .arithmetic import combine, crc, floor, holds, relate, round_to, spread
from .fitting import Fit, copy_text, fit_number, fit_text, put_fitted, same_text
from .layout import Field, Mode, Op, Trait
from .navigation import act, go, go_back, new_report, sleep
from .painter import is_covered, queue, redraw, slot_of
from .reader import Reader, field, has, word
from .state import Kind, Runtime, Slot
from .supervision import put


class Machine(Reader):
    def __init__(self, rt: Runtime, routine: int, arguments: tuple[float, ...]) -> None:
        super().__init__(rt, routine)
        self.at = self.frame = self.packed = 0
        self.stack = [float(argument) for argument in arguments]
        self.fit = Fit()
        self.pop = self.stack.pop

    def count(self) -> int:
        packed, self.packed = self.packed, 0
        return packed % 8 if packed != 0 else super().count()

    def push(self, value: float) -> None:
        self.stack.append(float(value))

    def pop_whole(self) -> int:
        """What is unknown, or far too large, counts as 0."""
        value = self.pop()
        return int(value) if -2e9 < value < 2e9 else 0


def use_memory(rt: Runtime, machine: Machine, op: int) -> None:
    at, machine.at = machine.at, 0
    if op == Op.TABLE_WORD:
        machine.push(word(rt, machine.word(), at))
        return
    at += machine.word() if op == Op.TABLE_BYTE else machine.count()
    if op == Op.TABLE_BYTE:
        machine.push(rt.image[at])
    elif op == Op.NUMBER:
        machine.push(rt.numbers[at])
    elif op == Op.BYTE:
        machine.push(rt.bytes[at] if rt.bytes[at] != 255 else math.nan)
    else:
        store(rt, op, at, machine.pop())


def store(rt: Runtime, op: int, at: int, value: float) -> None:
    if rt.mode == Mode.PROBE:
        return
    if op == Op.SET_BYTE:
        byte = int(value) if 0 <= value < 255 else 255
        differs, rt.bytes[at] = rt.bytes[at] != byte, byte
    else:
        old, rt.numbers[at] = rt.numbers[at], value
        differs = old != value and (value == value or old == old)
    if differs:
        rt.changed = rt.dirty = True


def calculate(machine: Machine, op: int) -> None:
    value = machine.pop()
    if op == Op.NEGATE:
        value = 0 - value
    elif op == Op.NOT:
        value = not holds(value)
    elif op == Op.KNOWN:
        value = value == value
    elif op == Op.FLOOR:
        value = floor(value)
    elif op == Op.ROUND:
        value = round_to(value, machine.count())
    elif op == Op.CHOOSE:
        first = machine.pop()
        value = first if holds(machine.pop()) else value
    elif op == Op.SPREAD:
        first, maximum, minimum = machine.pop(), machine.pop(), machine.pop()
        value = spread(machine.pop(), minimum, maximum, first, value)
    elif op >= Op.LESS:
        value = relate(op, machine.pop(), value)
    else:
        value = combine(op, machine.pop(), value)
    machine.push(value)


def send(rt: Runtime, machine: Machine, op: int) -> None:
    if op == Op.PUT:
        put(rt, machine.take(machine.count()))
        return
    value = (machine.pop_whole() % 2 ** 32).to_bytes(4, "little")
    if op == Op.NOTE:
        rt.hash = crc(rt.hash, value)
    elif op == Op.PUT_BYTE:
        put(rt, value[:1])
    else:
        put(rt, value[1::-1] if has(rt, Trait.IS_GTT) else value[:2])


def use_text(rt: Runtime, machine: Machine, op: int) -> None:
    if op == Op.PUT_FITTED:
        put_fitted(rt, machine.fit)
    elif op == Op.FIT_NUMBER:
        machine.fit = fit_number(rt, machine.word(), machine.pop())
        machine.push(machine.fit.width)
    elif op == Op.FIT_TEXT:
        machine.fit = fit_text(rt, machine.word(), machine.pop_whole())
        machine.push(machine.fit.width)
    elif op == Op.SAME_TEXT:
        machine.push(same_text(rt, machine.pop_whole(), machine.pop_whole()))
    else:
        source = machine.pop_whole()
        machine.push(copy_text(rt, machine.pop_whole(), source, machine.count(), machine.count()))


def use_item(rt: Runtime, machine: Machine, op: int) -> None:
    slot = slot_of(rt, rt.layer, machine.count())
    if op == Op.SHOWN:
        machine.push(rt.slots[slot] - Slot.FIRST_KEY)
    elif rt.mode != Mode.PROBE and rt.slots[slot] != Slot.STALE:
        rt.slots[slot] = Slot.STALE if op == Op.STALE else Slot.FORCED
        rt.dirty = True


def report(rt: Runtime, machine: Machine, op: int) -> None:
    count = machine.count()
    if op == Op.EVENT:
        value, number, name = machine.pop(), machine.pop_whole(), machine.pop_whole()
        rt.reports.append(new_report(rt, count)._replace(name=name, number=number, value=value))
        return
    data = machine.take(count)
    if not rt.muted:  # a display that carries out the action sends these bytes itself
        rt.reports.append(new_report(rt, Kind.DATA)._replace(data=data))


def carry_out(rt: Runtime, machine: Machine, op: int) -> None:
    value = machine.pop_whole() if op != Op.BACK else 0
    if op == Op.ACT:
        act(rt, value)
    elif op == Op.EDITION and rt.edition != value:
        rt.edition = value
        redraw(rt)
    elif op == Op.GO and not rt.muted:
        go(rt, value)
    elif op == Op.BACK and not rt.muted:
        go_back(rt)
    elif op == Op.QUEUE and not rt.muted:
        queue(rt, value)


def enter_routine(machine: Machine) -> None:
    """A frame lies above the address and the frame to go back to."""
    count, routine = machine.count(), machine.pop_whole()
    base = len(machine.stack) - count
    machine.stack[base:base] = machine.place, machine.frame
    machine.frame, machine.place = base + 2, routine


def leave_routine(machine: Machine, result: float) -> None:
    del machine.stack[machine.frame:]
    machine.place = 0
    if machine.frame > 0:
        machine.frame, machine.place = machine.pop_whole(), machine.pop_whole()
    machine.push(result)


def steer(machine: Machine, op: int) -> None:
    if op == Op.LOCAL:
        machine.push(machine.stack[machine.frame + machine.count()])
    elif op <= Op.RESULT:
        leave_routine(machine, machine.pop() if op == Op.RESULT else 0)
    elif op <= Op.JUMP_UNLESS:
        distance = machine.count()
        if op != Op.JUMP_UNLESS or not holds(machine.pop()):
            machine.place += -distance if op == Op.LOOP else distance
    elif op == Op.CALL:
        enter_routine(machine)
    elif op == Op.DROP:
        machine.pop()
    elif op == Op.LOCALS:
        machine.stack.extend([0.0] * (machine.frame + machine.count() - len(machine.stack)))
    else:
        machine.stack[machine.frame + machine.count()] = machine.pop()


def step(rt: Runtime, machine: Machine, op: int) -> None:
    """The instructions that belong to no family."""
    if op <= Op.UNKNOWN:
        machine.push(machine.count() if op == Op.INTEGER else machine.word() if op == Op.ADDRESS else math.nan)
    elif op == Op.AT:
        machine.at = machine.pop_whole()
    elif op == Op.GIVEN:
        place = machine.pop_whole()
        machine.push(rt.given[place] if rt.given is not None and 0 <= place < len(rt.given) else math.nan)
    elif op <= Op.PRESSED:
        machine.push(rt.mode if op == Op.MODE else rt.hosted if op == Op.HOSTED else rt.pressed)
    elif op == Op.AREA:
        if is_covered(rt, machine.box()):
            leave_routine(machine, 0)
    elif op == Op.KEY:
        rt.hash = (machine.pop_whole() + Slot.FIRST_KEY) % 2 ** 32
    elif op == Op.MOVED:
        to, source = (slot_of(rt, rt.layer, machine.pop_whole()) for _ in range(2))
        rt.slots[to], rt.slots[source] = rt.slots[source], Slot.STALE
    elif op == Op.BUSY:
        if rt.mode != Mode.PROBE and rt.unconfirmed < 0x8000:
            rt.unconfirmed += field(rt, Field.WINDOW)
    elif op == Op.HOLD_BACK:
        rt.held_back = rt.held_back or rt.mode != Mode.PROBE
    elif op == Op.REDRAW:
        redraw(rt)
    elif op == Op.REPEAT:
        rt.repeats = 1
    elif op == Op.WAIT:
        if sleep(rt, machine.place, machine.pop_whole() % 0x10000):
            leave_routine(machine, 0)
    else:
        carry_out(rt, machine, op)


def run(rt: Runtime, routine: int, *arguments: float) -> float:
    """A routine of 0 does nothing. If the routine yields, `resume` is where it goes on; otherwise 0."""
    machine = Machine(rt, routine, arguments)
    while machine.place != 0:
        op = machine.byte()
        if Op.PACKED <= op < Op.SMALL:
            machine.packed, op = op, Op.PACKED_OPS[(op - Op.PACKED) // 8]
        if op >= Op.SMALL:
            machine.push(op - Op.SMALL)
        elif op <= Op.SET_LOCAL:
            steer(machine, op)
        elif Op.NUMBER <= op <= Op.TABLE_WORD:
            use_memory(rt, machine, op)
        elif Op.NEGATE <= op <= Op.SPREAD:
            calculate(machine, op)
        elif Op.PUT <= op <= Op.NOTE:
            send(rt, machine, op)
        elif Op.FIT_NUMBER <= op <= Op.SAME_TEXT:
            use_text(rt, machine, op)
        elif Op.SHOWN <= op <= Op.FORCE:
            use_item(rt, machine, op)
        elif op >= Op.EVENT:
            report(rt, machine, op)
        elif op != Op.YIELD:
            step(rt, machine, op)
        elif rt.mode != Mode.PROBE:
            rt.resume = machine.place
            return 0
    rt.resume = 0
    return machine.stack[0] if machine.stack else 0


def hook(rt: Runtime, index: int, argument: float = 0) -> None:
    routine = field(rt, index)
    while routine != 0:
        run(rt, routine, argument)
        routine = rt.resume
