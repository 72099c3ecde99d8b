"""All that the runtime remembers; lib/runtime describes it."""

from typing import Callable, NamedTuple, Optional

from .layout import NONE, Mode


class Kind:
    SCREEN, BUTTON, KEY, TOGGLE, SLIDER, TOUCH, DATA, CHANGED, RESTARTED, LOST, MISMATCH = range(11)


class Slot:
    STALE, FORCED, FIRST_KEY = range(3)


class Sight:
    SEEN, UNSENT, UNMARKED, UNCONFIRMED = range(4)


class Sleep:
    AWAKE, DRAWING_FIRST, BY_CLOCK, BY_DISPLAY = range(4)


class Report(NamedTuple):
    """An event, in the runtime's numbers."""
    kind: int
    screen: int
    name: int = NONE
    number: int = NONE
    value: float = 0.0
    x: int = 0
    y: int = 0
    data: bytes = b""


class Program(NamedTuple):
    image: bytes
    n_numbers: int
    n_bytes: int
    n_slots: int


class Runtime:
    def __init__(self, program: Program, write: Callable[[bytes], None]) -> None:
        self.image = program.image
        self.numbers = [0.0] * program.n_numbers
        self.bytes = bytearray(program.n_bytes)
        self.slots = [0] * program.n_slots
        self.write = write
        self.reports: list[Report] = []

        # What is open.
        self.layers: list[int] = []
        self.trail: list[int] = []
        self.acting = NONE
        self.edition = self.to_enter = 0
        self.untold = self.changed = self.muted = self.hurried = self.came_back = self.release_follows = False
        self.sleeper = self.sleeper_screen = self.sleep_left = self.sleep_state = 0

        # Drawing.
        self.jobs: list[int] = []
        self.job = self.visit = self.resume = self.item = self.jobs_before_redraw = self.layer = 0
        self.mode = Mode.FRESH
        self.hash = self.visit_hash = 0
        self.dirty = self.redraw = self.rewind = self.scanning = self.first_pass = self.held_back = False

        # The line.
        self.unconfirmed = self.marked = self.waited = self.strikes = self.unheeded = self.awaited = self.seal_seen = 0
        self.output = bytearray()
        self.strayed_to = self.strayed_from = NONE
        self.has_clock = self.asking = self.blind = self.answered = self.verified = self.wrong = self.lost = False
        self.hosted = False
        self.unattended = False  # the program does not look for events, so a display that can answers the operator

        # The operator.
        self.held = self.pressed = self.held_key = self.repeater = 0
        self.held_screen = self.held_key_screen = self.held_key_index = self.x = self.y = self.repeat_key = 0
        self.keys_down = self.idle = self.repeat_in = self.input_age = self.repeats = self.unseen = 0
        self.input = bytearray()
        self.keys_unseen = self.operating = False

        # What a routine reads from its caller, or writes for it.
        self.given: Optional[bytes] = None
        self.block: Optional[bytearray] = None
