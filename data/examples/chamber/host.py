#!/usr/bin/env python3
"""The chamber's program. Sensor readings are lines such as "temperature=84.6" on standard input.

    apsis-cli export chamber.apsis -o out
    PYTHONPATH=out/host python3 host.py /dev/ttyUSB0
"""
import queue
import sys
import threading

import chamber
import serial

HEATER = 1  # the display's output that switches it
RECIPES = [("Room 25/50", 25, 50), ("Damp 85/85", 85, 85), ("Dry heat 110", 110, 10), ("Cold -40", -40, 10)]

lines: queue.Queue[str] = queue.Queue()


def read_lines() -> None:
    for text in sys.stdin:
        lines.put(text.strip())


threading.Thread(target=read_lines, daemon=True).start()
display = chamber.Display(serial.Serial(sys.argv[1], chamber.BAUD, timeout=0.05))
for row, recipe in enumerate(RECIPES):
    display.set_recipes(row, recipe[0])
display.start()

while True:
    for event in display.poll():
        if event.type is chamber.EventType.CHANGED and event.widget is chamber.Widget.RECIPE:
            celsius, percent = RECIPES[int(event.value)][1:]
            display.set_target_temperature(celsius)
            display.set_target_humidity(percent)
    while not lines.empty():
        name, _, value = lines.get().partition("=")
        if name == "humidity":
            display.set_humidity(float(value))
        elif name == "temperature":
            display.set_temperature(float(value))  # the chart takes a sample of both
        elif name == "get target_temperature":
            print(f"target_temperature={display.get_target_temperature():g}", flush=True)
    now, target = display.get_temperature(), display.get_target_temperature()
    display.output(HEATER, bool(display.get_running()) and now is not None and target is not None and now < target)
