#!/usr/bin/env python3
"""The pump's program. Sensor readings are lines such as "flow=41.8" on standard input.

    apsis-cli export pump.apsis -o out
    PYTHONPATH=out/host python3 host.py /dev/ttyUSB0
"""
import queue
import sys
import threading
import time

import pump
import serial

MOTOR = 1  # the display's output that switches it

lines: queue.Queue[str] = queue.Queue()


def read_lines() -> None:
    for text in sys.stdin:
        lines.put(text.strip())


threading.Thread(target=read_lines, daemon=True).start()
display = pump.Display(serial.Serial(sys.argv[1], pump.BAUD, timeout=0.05))
display.start()
flow, next_sample = None, 0.0

while True:
    display.poll()
    display.output(MOTOR, bool(display.get_running()))
    while not lines.empty():
        name, _, value = lines.get().partition("=")
        if name == "flow":
            flow = float(value)
        elif name == "pressure":
            display.set_pressure(float(value))
        elif name == "get setpoint":
            print(f"setpoint={display.get_setpoint():g}", flush=True)
    # The chart takes a sample for each value, and its time axis counts on one a second.
    if flow is not None and time.monotonic() >= next_sample:
        display.set_flow(flow)
        next_sample = time.monotonic() + 1
