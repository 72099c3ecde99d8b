"""Programs that use a port in each of the ways that people do: programs.py NAME PORT.

Each puts 61.25 on the panel's start screen, says "done" and its events, and goes on until its input ends."""

import array
import fcntl
import os
import select
import sys
import termios

import panel


class Plain:
    """Has nothing but read and write, and a read waits for its time-out."""

    def __init__(self, path, timeout):
        self.descriptor, self.patience = os.open(path, os.O_RDWR | os.O_NOCTTY), timeout

    def read(self, size):
        return os.read(self.descriptor, size) if select.select([self.descriptor], [], [], self.patience)[0] else b""

    def write(self, data):
        return os.write(self.descriptor, data)


class Serial(Plain):
    """Like pyserial's."""

    @property
    def timeout(self):
        return self.patience

    @property
    def in_waiting(self):
        count = array.array("i", [0])
        fcntl.ioctl(self.descriptor, termios.FIONREAD, count)
        return count[0]


class OneWire(Serial):
    in_waiting = 0

    def read(self, size):
        select.select([], [], [], self.patience)
        return b""


class Bus(Plain):
    """Each call is a transaction of one byte, some are refused, and a read gives 0 if there is nothing."""

    count, recent, is_summoned = 0, b"", False

    def read(self, size):
        assert size == 1
        byte = super().read(1)
        return byte if byte and self.is_summoned else b"\0"

    def write(self, data):
        assert len(data) == 1
        self.count += 1
        if self.count % 37 == 0:
            raise OSError("not acknowledged")
        self.recent = self.recent[-2:] + data
        if self.recent == b"\xfe\xa0\x00":  # the virtual display has no bus, and must go on answering on its port
            self.is_summoned, data = True, b"\x01"
        return super().write(data)


def is_over():
    return bool(select.select([0], [], [], 0)[0])


def begin(port):
    display = panel.Display(port)
    display.start()
    display.set_temp(61.25)
    print("done", flush=True)
    return display


def tell(events):
    for event in events:
        if event.type is panel.EventType.SCREEN:
            print(event.screen.value, flush=True)


def poll(port):
    display = begin(port)
    while not is_over():
        tell(display.poll())


def read_for_itself(port):
    display = begin(port)
    while 0 not in select.select([0, port.descriptor], [], [])[0]:
        tell(display.feed(port.read(64)))


def never_poll(port):
    begin(port)
    sys.stdin.read()


PROGRAMS = {
    "polls": lambda path: poll(Serial(path, 0.1)),
    "polls-slowly": lambda path: poll(Serial(path, 2)),
    "polls-plainly": lambda path: poll(Plain(path, 0.2)),
    "polls-one-wire": lambda path: poll(OneWire(path, 0.5)),
    "polls-a-bus": lambda path: poll(panel.I2CPort(Bus(path, 0))),
    "reads": lambda path: read_for_itself(Serial(path, 0)),
    "never-polls": lambda path: never_poll(Serial(path, None)),
    "never-polls-plainly": lambda path: never_poll(Plain(path, None)),
    "never-polls-one-wire": lambda path: never_poll(OneWire(path, None)),
}
PROGRAMS[sys.argv[1]](sys.argv[2])
