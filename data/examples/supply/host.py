#!/usr/bin/env python3
"""The supply's program. Readings are lines such as "amps[1]=0.35" on standard input.

    apsis-cli export supply.apsis -o out
    PYTHONPATH=out/host python3 host.py /dev/ttyUSB0
"""
import queue
import re
import sys
import threading

import serial
import supply

lines: queue.Queue[str] = queue.Queue()


def read_lines() -> None:
    for text in sys.stdin:
        lines.put(text.strip())


threading.Thread(target=read_lines, daemon=True).start()
display = supply.Display(serial.Serial(sys.argv[1], supply.BAUD, timeout=0.05))
display.start()
tripped = [False, False, False]

while True:
    display.poll()
    while not lines.empty():
        line = lines.get()
        if found := re.fullmatch(r"volts\[([012])\]=(.+)", line):
            display.set_volts(int(found[1]), float(found[2]))
        elif found := re.fullmatch(r"amps\[([012])\]=(.+)", line):
            channel, amps = int(found[1]), float(found[2])
            display.set_amps(channel, amps)
            limit = display.get_limit(channel)
            if display.get_output(channel) and limit is not None and amps > limit:
                display.set_output(channel, False)
                display.set_fault(channel + 1)
                tripped[channel] = True
        elif found := re.fullmatch(r"heatsink=(.+)", line):
            display.set_heatsink(float(found[1]))
        elif found := re.fullmatch(r"fault=([0-3])", line):
            display.set_fault(int(found[1]))
        elif line == "get fault":
            print(f"fault={display.get_fault():g}", flush=True)
        elif found := re.fullmatch(r"get (target\[([012])\])", line):
            print(f"{found[1]}={display.get_target(int(found[2])):g}", flush=True)
    # A channel's LED stays red until it is switched on again.
    for channel in range(3):
        on = display.get_output(channel)
        tripped[channel] = tripped[channel] and not on
        display.led(channel + 1, supply.Led.GREEN if on else supply.Led.RED if tripped[channel] else supply.Led.OFF)
