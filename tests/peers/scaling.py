#!/usr/bin/env python3
"""Shows how reading, printing, saving and collecting grow, and what starting costs.

    cargo build --release && python3 tests/peers/scaling.py [LISP38]

Each job runs at a usual size and at ten times that. A figure is the processor
time of one repetition: that of a process that repeats the job, less that of one
that only prepares it. Linear growth gives a ratio near 10, or below it.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

LISP38 = Path(sys.argv[1] if sys.argv[1:] else Path(__file__).parents[2] / "target/release/lisp38").resolve()
ROUNDS, REPEATS, SIZES = 7, 200, (3000, 30000)


def run(text, options=()):
    """The processor seconds of one process."""
    with tempfile.TemporaryDirectory() as disk, tempfile.TemporaryFile("w+") as typed:
        typed.write(text)
        typed.seek(0)
        with tempfile.TemporaryFile() as printed:
            process = subprocess.Popen([LISP38, *options], stdin=typed, stdout=printed, cwd=disk)
            usage = os.wait4(process.pid, 0)[2]
            printed.seek(0)
            if b"-----" in printed.read():
                sys.exit(f"an error in {text[:60]}")
    return usage.ru_utime + usage.ru_stime


def data(cells):
    return "(" + "(CONS X (CAR 12)) " * (cells // 6) + ")"


def definition(cells):
    return f"(DEFINE (F (LAMBDA (X) {data(cells)})))"


# What prepares each job, and what is repeated.
JOBS = {
    "reading": lambda n: ("", f"(NULL '{data(n)})\n"),
    "printing": lambda n: (f"(NULL (SETQ X '{data(n)}))", "X\n"),
    "saving": lambda n: (definition(n), "(SAVEFNS WORK)\n"),
    "collecting": lambda n: (f"(NULL (SETQ X '{data(n)}))", "(RECLAIM)\n"),
}


def milliseconds(job, cells):
    prepare, repeat = job(cells)
    options = ["--cells", str(cells * 4 // 3)]
    none, many = (min(run(prepare + repeat * n, options) for _ in range(ROUNDS)) for n in (0, REPEATS))
    return (many - none) / REPEATS * 1000


def start_up():
    """Milliseconds from the start of a process with no input to its end."""
    start = time.perf_counter()
    subprocess.run([LISP38], stdin=subprocess.DEVNULL, check=True)
    return (time.perf_counter() - start) * 1000


def peak_megabytes():
    """Of a process that has run Bit-A-8, as Linux reports it."""
    with subprocess.Popen([LISP38], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        print("(PROGN (LOADFNS CONTEST) (LENGTH (BIT (BIT-INPUT 8))))", file=process.stdin, flush=True)
        process.stdout.readline()
        status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) / 1024


print(f"{'ms':12}{SIZES[0]:6} cells{SIZES[1]:7} cells   ratio")
for name, job in JOBS.items():
    small, large = (milliseconds(job, cells) for cells in SIZES)
    print(f"{name:12}{small:12.3f}{large:13.3f}{large / small:8.1f}", flush=True)
print(f"start-up, median of 101: {sorted(start_up() for _ in range(101))[50]:.1f} ms")
print(f"peak memory: {peak_megabytes():.1f} MB")
