#!/usr/bin/env python3
"""Times lisp38 against PicoLisp, side by side.

    cargo build --release && python3 tests/peers/picolisp.py [LISP38]

A figure is the processor time of one call, collection included: that of a
process that makes many calls, less that of one that makes none. The two systems
take turns, and their answers must agree. Each column is the median over the
rounds; that of the ratios is little moved by a host whose speed drifts.
"""

import resource
import shutil
import statistics
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
LISP38 = sys.argv[1] if sys.argv[1:] else HERE.parents[1] / "target/release/lisp38"
ROUNDS = 25

# Name, calls in a round, the value of X, and the call in each language.
PROGRAMS = [
    ("Sort-100", 400, "(SORT-INPUT 100)", "(SORT X)", "(Sort X)"),
    ("Bit-A-7", 800, "(BIT-INPUT 7)", "(BIT X)", "(Bit X)"),
    ("Tarai-5", 8, "10", "(TARAI X 5 0)", "(Tarai X 5 0)"),
    ("Queens-8", 25, "8", "(QUEENS X)", "(Queens X)"),
    ("Deriv", 8000, "'(+ (* 3 (* X X)) (* A (* X (+ X 1))) (* B X) 5)",
     "(DERIV (DERIV (DERIV X)))", "(Deriv (Deriv (Deriv X)))"),
    ("Primes", 20, "9000", "(PRIMES X)", "(Primes X)"),
    ("Interpret", 100, "'(FIB 15)", "(VALUE X NIL)", "(Value X NIL)"),
    ("Nrev-100", 3000, "(SORT-INPUT 100)", "(NREV X)", "(Nrev X)"),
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
        f"(prog (setq X {x}) (do {calls} {call}) (println {call}) (bye))\n",
    )


def one_call(system, x, call, calls):
    """The answer, and the milliseconds that a call takes."""
    (answer, many), (_, none) = system(x, call, calls), system(x, call, 0)
    return answer.removeprefix(": "), (many - none) / calls * 1000


def compare(name, calls, x, our_call, their_call):
    x = "'" + lisp38(x, "X", 0)[0]
    rounds = []
    for _ in range(ROUNDS):
        our_answer, ours = one_call(lisp38, x, our_call, calls)
        their_answer, theirs = one_call(picolisp, x, their_call, calls)
        if our_answer != their_answer:
            sys.exit(f"{name}: the answers differ: {our_answer} and {their_answer}")
        rounds.append((ours, theirs, theirs / ours))
    ours, theirs, ratio = map(statistics.median, zip(*rounds))
    print(f"{name:10}{ours:12.4f}{theirs:14.4f}{ratio:8.2f}", flush=True)
    return ratio


if not shutil.which("pil"):
    sys.exit("PicoLisp's pil is not on the PATH; Debian's package is picolisp")
print(f"{'':10}{'lisp38 ms':>12}{'PicoLisp ms':>14}{'ratio':>8}")
ratios = [compare(*program) for program in PROGRAMS]
print(f"{'geometric mean':36}{statistics.geometric_mean(ratios):8.2f}")
