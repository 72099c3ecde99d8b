"""A runtime on a port, with a clock."""

import io
import math
import select
from typing import Callable, Optional, Protocol

from .calls import prepare_to_navigate, rt_feed, rt_init, rt_is_busy, rt_tick
from .navigation import settle
from .state import Program, Runtime
from .supervision import flush, mark

# In seconds: between two looks at a port, with work to do and without; and for an answer, if there is a next poll.
BUSY_PAUSE = 0.001
IDLE_PAUSE = 0.01
ANSWER_PATIENCE = 0.25


class Port(Protocol):
    """A serial port, an unbuffered file, or anything else with these two methods."""

    def read(self, size: int, /) -> Optional[bytes]: ...

    def write(self, data: bytes, /) -> Optional[int]: ...


class Line:
    """A program that has not asked for events yet may never do so. Until then, each call finishes its own work."""

    def __init__(self, program: Program, port: Port, clock: Callable[[], float],
                 pause: Callable[[float], None]) -> None:
        self.port, self.clock, self.pause = port, clock, pause
        self.rt = Runtime(program, self.write)
        self.rt.unattended = True
        self.terminal = port if isinstance(port, io.RawIOBase) and port.isatty() and port.readable() else None
        self.can_tell = self.terminal is not None or hasattr(type(port), "in_waiting") or hasattr(port, "in_waiting")
        self.is_ticked = False  # by poll(), or by the program
        self.is_fed = False  # the program reads the port itself
        self.counted = self.last_heard = clock()
        rt_init(self.rt)

    def write(self, data: bytes) -> None:
        while data:
            written = self.port.write(data)
            data = data[written:] if written is not None else b""
            if hasattr(self.port, "flush"):
                self.port.flush()

    def read(self, size: int) -> bool:
        data = self.port.read(size)
        if data:
            self.last_heard = self.clock()
            rt_feed(self.rt, data)
        return bool(data)

    def catch_up(self) -> bool:
        """Takes in what is waiting at a port that can tell, and returns whether there was anything."""
        if hasattr(self.port, "watch_runtime"):
            self.port.watch_runtime(self.rt)
        if self.terminal is not None and not hasattr(self.port, "in_waiting"):
            waiting = 256 if select.select([self.terminal], [], [], 0)[0] else 0
        else:
            waiting = getattr(self.port, "in_waiting", 0)
        return waiting > 0 and self.read(waiting)

    def count_time(self) -> None:
        milliseconds = max(int((self.clock() - self.counted) * 1000), 0)
        self.counted += milliseconds / 1000
        rt_tick(self.rt, milliseconds)

    def attend(self) -> None:
        """From now on the host answers the operator."""
        if self.rt.unattended:
            self.rt.unattended = False
            if self.rt.layers:
                prepare_to_navigate(self.rt)
                settle(self.rt)

    def finish(self, may_block: bool = False, patient: bool = False) -> None:
        """Goes on until all has been sent, or the display does not answer."""
        rt, begun = self.rt, self.clock()
        patient = patient or rt.unattended
        while rt_is_busy(rt) and not rt.lost:
            if self.can_tell or rt.blind:
                if not self.catch_up():
                    self.pause(BUSY_PAUSE)
            elif not may_block or not self.read(1):
                return
            self.count_time()
            if not patient and not rt.blind and self.clock() - max(begun, self.last_heard) > ANSWER_PATIENCE:
                return

    def call(self, change: Callable[[Runtime], object], navigates: bool = False) -> object:
        listens = self.can_tell and not self.is_fed
        if listens:
            self.catch_up()
        if listens and self.rt.unattended:
            self.count_time()
        result = change(self.rt)
        if not self.is_fed and self.rt.has_clock and (self.rt.unattended or navigates):
            self.finish()
        if listens:
            self.call_again(self.rt.unattended and bool(self.rt.reports))
        return result

    def call_again(self, wanted: bool) -> None:
        """Has the display answer, for a program that sleeps until there is something to read."""
        if wanted:
            mark(self.rt, True)
            flush(self.rt)

    def poll(self) -> None:
        rt, timeout = self.rt, getattr(self.port, "timeout", 0.1)
        deadline = self.clock() + (timeout if timeout is not None else math.inf)
        self.is_ticked = True
        self.attend()
        while True:
            heard = self.catch_up()
            self.count_time()
            self.finish(may_block=True)
            if not self.can_tell and not rt.reports:
                heard = self.read(1)
                while rt.input and self.read(1):
                    continue
                self.count_time()
                self.finish(may_block=heard)
            if rt.reports or (heard and not rt.input) or not self.can_tell or self.clock() >= deadline:
                break
            self.pause(BUSY_PAUSE if heard else IDLE_PAUSE)
        self.call_again(rt.sleeper != 0)

    def feed(self, data: bytes) -> None:
        self.is_fed = self.is_fed or not self.is_ticked or bool(data)
        self.rt.has_clock = self.is_ticked
        self.attend()
        rt_feed(self.rt, data)

    def tick(self, milliseconds: int) -> None:
        self.is_ticked = self.is_fed = True
        self.attend()
        rt_tick(self.rt, milliseconds)
