"""A display on an I2C bus, which says nothing unless it is read."""

import time
from typing import Callable, Optional

from .ports import Port
from .state import Runtime

# In seconds: before a read, and after a refusal.
READ_PAUSE = 0.003
REFUSAL_PAUSE = 0.001
MOST_REFUSALS = 250
# In milliseconds: a display that has not answered by then may have restarted, and be answering on its serial port.
OVERDUE = 500


class BusPort:
    """Makes a port of `device`, whose every read and write is one transaction, and raises OSError if it is refused."""

    timeout = 0.05
    gap = 0.0  # seconds after each byte
    summons = b""  # has the display answer on the bus

    def __init__(self, device: Port, pause: Callable[[float], None] = time.sleep) -> None:
        self.device, self.pause = device, pause
        self.amid_message = self.is_summoned = False
        self.waiting = b""

    def watch_runtime(self, rt: Runtime) -> None:
        overdue = not rt.layers or ((rt.asking or rt.marked != 0) and rt.waited >= OVERDUE)
        if overdue and not self.is_summoned:
            self.write(self.summons)
        self.is_summoned, self.amid_message = overdue, bool(rt.input)

    def write_byte(self, byte: int) -> bool:
        for _ in range(MOST_REFUSALS):
            try:
                self.device.write(bytes([byte]))
            except OSError:
                self.pause(REFUSAL_PAUSE)
            else:
                self.pause(self.gap)
                return True
        return False

    def write(self, data: bytes, /) -> Optional[int]:
        for byte in data:
            if not self.write_byte(byte):
                break
        return len(data)

    @property
    def in_waiting(self) -> int:
        """Between two messages, a 0 means that there is nothing."""
        if not self.waiting:
            self.pause(READ_PAUSE)
            try:
                byte = self.device.read(1) or b""
            except OSError:
                byte = b""
            self.pause(self.gap)
            self.waiting = byte if self.amid_message or byte != b"\0" else b""
        return len(self.waiting)

    def read(self, size: int, /) -> Optional[bytes]:
        data, self.waiting = self.waiting, b""
        return data
