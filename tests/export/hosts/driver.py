"""What driver.c does, over exported Python."""

import sys

from calls import ARRAYS, GETTERS, KEYS, PRINTERS, SCRIPTS, SETTERS, UNDRAWN, project

SCREENS, WIDGETS, TYPES = list(project.Screen), list(project.Widget), list(project.EventType)


class Recorder:
    sent = b""

    def read(self, size):
        raise AssertionError("a program that feeds is not read for")

    def write(self, data):
        self.sent += data


def spell(value):
    if isinstance(value, (str, bytes)):
        return "x" + (value.encode() if isinstance(value, str) else value).hex()
    return "nan" if value is None else "%.17g" % value


def find(members, member):
    return members.index(member) if member is not None else -1


def describe(event):
    fields = (find(TYPES, event.type), find(SCREENS, event.screen), find(WIDGETS, event.widget),
              KEYS.get(event.key, -1), event.item, event.down, event.on, event.x, event.y, event.value, event.data)
    return "|" + " ".join(map(spell, fields))


def parse(word):
    return bytes.fromhex(word[1:]) if word.startswith("x") else None if word == "nan" else float(word)


def obey(display, word, values):
    """Gives the result, and the events if the call returns them."""
    if word in ("set", "text", "get"):
        place, index, *rest = values
        rest = [each.decode(errors="surrogateescape") if isinstance(each, bytes) else each for each in rest]
        rest += [0] * (UNDRAWN[place] if word == "set" else 0)
        method = getattr(display, {"set": SETTERS, "text": PRINTERS, "get": GETTERS}[word][place])
        result = method(*[int(index)] * (place in ARRAYS), *rest)
        return spell(result) if word == "get" else "", []
    if word in ("save", "restore"):
        return spell(getattr(display, word + "_settings")(*values)), []
    if word == "run":
        return "", getattr(display, SCRIPTS[int(values[0])])() or []
    arguments = [SCREENS[int(values[0])]] if word == "show" else values if word == "feed" else map(int, values)
    return "", getattr(display, word)(*arguments) or []


def main():
    port = Recorder()
    display = project.Display(port)
    display.feed(b"")
    for line in sys.stdin:
        word, *values = line.split()
        result, events = obey(display, word, list(map(parse, values)))
        told = "".join(map(describe, events + display.feed(b"")))
        print(f"{result}|{find(SCREENS, display.current_screen)} {display.is_busy:d} x{port.sent.hex()}{told}",
              flush=True)
        port.sent = b""


main()
