"""What host.c does, over the generated Python. values.py gives the project's module, and set_values()."""

import os
import select
import sys

from values import project, set_values


def print_events(events: list[project.Event]) -> None:
    for event in events:
        if event.type is project.EventType.CHANGED:
            continue
        detail = event.data.hex()
        if event.type is project.EventType.SLIDER:
            detail = f"{event.value:.3f}"
        elif event.type is project.EventType.TOGGLE:
            detail = "on" if event.on else "off"
        elif event.type is project.EventType.TOUCH:
            detail = f"{event.x},{event.y}"
        elif event.type is project.EventType.BUTTON or event.key is not None:
            detail = "down" if event.down else "up"
        names = [member.value if member is not None else "" for member in (event.type, event.screen, event.widget)]
        print(*names, detail, sep="|", flush=True)


def obey(display: project.Display, line: str) -> list[project.Event]:
    word, _, rest = line.replace("|", "\n").partition(" ")
    if word == "start":
        display.start()
    elif word == "ask":
        print("busy" if display.is_busy else "idle", flush=True)
    elif word == "show":
        display.show(list(project.Screen)[int(rest)])
    elif word == "set":
        number, _, text = rest.partition(" ")
        set_values(display, float(number), text)
    return display.feed(bytes.fromhex(rest) if word == "feed" else b"")


def main() -> None:
    port = open(os.open(sys.argv[1], os.O_RDWR | os.O_NOCTTY), "r+b", buffering=0)
    lines = open(0, "rb", buffering=0)
    display = project.Display(port)
    while True:
        if port in select.select([lines, port], [], [])[0]:
            print_events(display.poll())
        elif line := lines.readline():
            print_events(obey(display, line.decode(errors="surrogateescape").removesuffix("\n")))
        else:
            return


main()
