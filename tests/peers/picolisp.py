#!/usr/bin/env python3
"""Times lisp38 against PicoLisp, side by side.

    cargo build --release && python3 tests/peers/picolisp.py [LISP38]

A figure is the processor time of one call, collection included: that of a
process that makes many calls, less that of one that makes none. The two
systems take turns, and each keeps its best round. Their answers must agree.
"""

import resource
import shutil
import statistics
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
LISP38 = sys.argv[1] if sys.argv[1:] else HERE.parents[1] / "target/release/lisp38"
ROUNDS = 7

# Name, calls in a round, the value of X, and the call in each language.
PROGRAMS = [
    ("Sort-100", 1000, "(SORT-INPUT 100)", "(SORT X)", "(Sort X)"),
    ("Bit-A-7", 2000, "(BIT-INPUT 7)", "(BIT X)", "(Bit X)"),
    ("Tarai-5", 20, "10", "(TARAI X 5 0)", "(Tarai X 5 0)"),
    ("Queens-8", 50, "8", "(QUEENS X)", "(Queens X)"),
    ("Deriv", 5000, "'(+ (* 3 (* X X)) (* A (* X (+ X 1))) (* B X) 5)",
     "(DERIV (DERIV (DERIV X)))", "(Deriv (Deriv (Deriv X)))"),
    ("Primes", 50, "9000", "(PRIMES X)", "(Primes X)"),
    ("Interpret", 300, "'(FIB 15)", "(VALUE X NIL)", "(Value X NIL)"),
    ("Nrev-100", 5000, "(SORT-INPUT 100)", "(NREV X)", "(Nrev X)"),
]


def run(command, text):
    """The last line that the command prints for this input, and its processor time."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, input=text, text=True, capture_output=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return done.stdout.splitlines()[-1], seconds


def lisp38(x, call, calls):
    return run(
        [LISP38, "--disk", HERE],
        f"(LOADFNS CONTEST) (LOADFNS PROGRAMS) (SETQ X {x}) (SETQ K {calls})"
        f"(WHILE (GREATERP K 0) {call} (SETQ K (SUB1 K))) {call}",
    )


def picolisp(x, call, calls):
    return run(
        ["pil", HERE / "programs.l"],
        f"(prog (setq X '{x}) (do {calls} {call}) (println {call}) (bye))\n",
    )


def compare(name, calls, x, ours, theirs):
    x, _ = lisp38(x, "X", 0)
    systems = [(lisp38, ours), (picolisp, theirs)]
    rounds = [
        [system(f"'{x}" if system is lisp38 else x, call, n) for system, call in systems for n in (calls, 0)]
        for _ in range(ROUNDS)
    ]
    answers = {answer.removeprefix(": ") for results in rounds for answer, _ in results}
    if len(answers) != 1:
        sys.exit(f"{name}: the answers differ: {answers}")
    best = [min(seconds for _, seconds in column) for column in zip(*rounds)]
    ours, theirs = [(best[n] - best[n + 1]) / calls * 1000 for n in (0, 2)]
    print(f"{name:10}{ours:12.4f}{theirs:14.4f}{theirs / ours:8.2f}", flush=True)
    return theirs / ours


if not shutil.which("pil"):
    sys.exit("PicoLisp's pil is not on the PATH; Debian's package is picolisp")
print(f"{'':10}{'lisp38 ms':>12}{'PicoLisp ms':>14}{'ratio':>8}")
ratios = [compare(*program) for program in PROGRAMS]
print(f"{'geometric mean':36}{statistics.geometric_mean(ratios):8.2f}")
