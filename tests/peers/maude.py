#!/usr/bin/env python3
"""Compares the TRS image with Maude, on tests/trs/systems.lsp and on random systems.

    tests/peers/maude.py target/debug/lisp38 --systems 2000
    tests/peers/maude.py target/debug/lisp38 --systems 100 --table tests/trs/maude.jsonl

Exits with 1 if any answer differs. --table writes Maude's answers for `cargo test`.

Maude adds a final 0 to a strategy that lacks one, and the paper does not. So a random
strategy goes without its final 0 only where that 0 could match nothing new.
A term is a tuple (operator, argument...) or a string: a constant, or a _variable.
"""

import argparse
import json
import random
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

SYSTEMS = Path(__file__).parent.parent / "trs" / "systems.lsp"
CONSTANTS = ["0", "1", "NIL", "T"]
VARIABLES = ["_X", "_Y", "_Z", "_U", "_V", "_W"]


@dataclass
class System:
    name: str
    strategies: dict  # (operator, arity): steps
    rules: dict  # operator: [(patterns, term)], in the order of definition
    terms: list


def is_variable(term):
    return isinstance(term, str) and term.startswith("_")


def parts(term):
    yield term
    if isinstance(term, tuple):
        for argument in term[1:]:
            yield from parts(argument)


def read_all(text):
    stack = [[]]
    for token in re.findall(r"[()]|[^\s()]+", re.sub(r";.*", "", text)):
        if token == "(":
            stack.append([])
        else:
            element = tuple(stack.pop()) if token == ")" else token
            stack[-1].append(element)
    return stack[0]


def written_systems():
    for name, *forms in read_all(SYSTEMS.read_text()):
        system = System(name.lower(), {}, {}, [f for f in forms if f[0] != "DEFRULE"])
        for _, (operator, *options), *rules in (f for f in forms if f[0] == "DEFRULE"):
            system.rules[operator] = [rule[1:] for rule in rules]
            plans = options[1] if options else ()
            for arity, steps in zip(plans[::2], plans[1::2]):
                system.strategies[operator, int(arity)] = [int(step) for step in steps]
        yield system


# Random systems


def random_term(rng, operators, leaves, depth):
    if depth == 0 or rng.random() < 0.25:
        return rng.choice(leaves)
    operator, arity = rng.choice(operators)
    return (operator, *(random_term(rng, operators, leaves, depth - 1) for _ in range(arity)))


def random_rule(rng, operators, arity):
    leaves = VARIABLES + CONSTANTS[:2]
    patterns = tuple(random_term(rng, operators, leaves, rng.choice([0, 0, 1, 1, 2])) for _ in range(arity))
    bound = [part for part in parts(("", *patterns)) if is_variable(part)]
    return patterns, random_term(rng, operators, bound * 3 + CONSTANTS, rng.randrange(4))


def random_steps(rng, arity, rules):
    steps = []
    for argument in rng.sample(range(1, arity + 1), rng.randint(0, arity)):
        steps += [0, argument] if rng.random() < 0.35 else [argument]
    last = len(steps) - steps[::-1].index(0) if 0 in steps else 0
    unexamined = all(
        is_variable(patterns[k - 1]) and list(parts(("", *patterns))).count(patterns[k - 1]) == 1
        for patterns, _ in rules
        for k in steps[last:]
    )
    return steps if steps and (not rules or last and unexamined) else steps + [0]


def random_system(rng, name):
    defined = [(operator, rng.randrange(4)) for operator in rng.choices("FGH", k=4)]
    operators = sorted({*defined, ("S", 1), ("P", 2)})
    system = System(name, {}, {operator: [] for operator in rng.sample("FGHSP", 5)}, [])
    for operator, arity in operators:
        count = rng.randint(1, 3) if operator in "FGH" else 0
        rules = [random_rule(rng, operators, arity) for _ in range(count)]
        system.rules[operator] += rules
        if rng.random() < 0.6:
            system.strategies[operator, arity] = random_steps(rng, arity, rules)
    for _ in range(40):
        term = random_term(rng, operators, CONSTANTS[:2], 3)
        if len(system.terms) < 6 and term not in system.terms and rewrites(system, term):
            system.terms.append(term)
    return system


def matches(pattern, term, bound):
    if is_variable(pattern):
        return bound.setdefault(pattern, term) == term
    if isinstance(pattern, str) or isinstance(term, str):
        return pattern == term
    return len(pattern) == len(term) and all(matches(p, t, bound) for p, t in zip(pattern, term))


def substitute(term, bound):
    if isinstance(term, str):
        return bound.get(term, term)
    return tuple(substitute(part, bound) for part in term)


def rewrites(system, term):
    """Whether reducing the term applies a rule, and ends soon. Its answer is not used."""
    count = 0

    def reduce(term):
        nonlocal count
        if isinstance(term, str):
            return term
        if count > 40 or sum(1 for _ in parts(term)) > 60:
            raise OverflowError
        for k in system.strategies.get((term[0], len(term) - 1), [*range(1, len(term)), 0]):
            if k:
                term = (*term[:k], reduce(term[k]), *term[k + 1 :])
                continue
            for patterns, right in system.rules[term[0]]:
                if matches((term[0], *patterns), term, bound := {}):
                    count += 1
                    return reduce(substitute(right, bound))
        return term

    try:
        reduce(term)
    except OverflowError:
        return False
    return count > 0


# LISP38


def lisp(term):
    return str(term) if isinstance(term, (str, int)) else f"({' '.join(map(lisp, term))})"


def defrules(system):
    for operator, rules in system.rules.items():
        plans = [x for (o, n), steps in system.strategies.items() if o == operator for x in (n, steps)]
        heading = (operator, ":STRATEGY", plans) if plans else (operator,)
        yield lisp(("DEFRULE", heading, *(("LAMBDA", *rule) for rule in rules)))


def ask_lisp38(command, system):
    lines = ["(LOADFNS TRS)", *defrules(system), *map(lisp, system.terms)]
    with tempfile.TemporaryDirectory() as disk:
        output = run([command, "--disk", disk], "\n".join(lines))
    return output.splitlines()[1 + len(system.rules) :]


# Maude


def module(system):
    """The Maude text that reduces the terms, and the LISP name of each of its operators."""
    names = {}

    def maude(term):
        if is_variable(term):
            return f"V{term[1:]}:U"
        key = (term, None) if isinstance(term, str) else (term[0], len(term) - 1)
        name = names.setdefault(key, f"o{len(names)}")
        return f"{name}({', '.join(map(maude, term[1:]))})" if key[1] else name

    equations = [
        f"eq {maude((operator, *patterns))} = {maude(right)} ."
        for operator, rules in system.rules.items()
        for patterns, right in rules
    ]
    commands = [f"red {maude(term)} ." for term in system.terms]
    declarations = []
    for key, name in names.items():
        steps = system.strategies.get(key)
        attribute = f"[strat {lisp(steps)}]" if steps else ""
        declarations.append(f"op {name} : {'U ' * (key[1] or 0)}-> U {attribute} .")
    text = "\n".join(["fmod M is sort U .", *declarations, *equations, "endfm", *commands, "q", ""])
    return text, {name: key for key, name in names.items()}


def ask_maude(system):
    text, keys = module(system)

    def operator(found):
        name, arity = keys[found[1]]
        return name if arity is None else f"({name} " if arity else f"({name})"

    output = run(["maude", "-no-banner", "-no-prelude", "-no-wrap", "-no-advise"], text)
    results = re.findall(r"^result U: (.*)$", output, re.MULTILINE)
    assert len(results) == len(system.terms), text + output
    return [re.sub(r"(o\d+)\(?", operator, result).replace(",", "") for result in results]


def run(command, text):
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=60, check=True).stdout


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("lisp38", help="the lisp38 program")
    parser.add_argument("--systems", type=int, default=200, help="how many random systems")
    parser.add_argument("--seed", type=int, default=38)
    parser.add_argument("--table", type=Path, help="where to write Maude's answers")
    options = parser.parse_args()

    rng, systems = random.Random(options.seed), list(written_systems())
    wanted = len(systems) + options.systems
    while len(systems) < wanted:
        system = random_system(rng, f"random-{len(systems)}")
        if system.terms:
            systems.append(system)

    version = run(["maude", "--version"], "").strip()
    source = f"Maude {version}, by tests/peers/maude.py --systems {options.systems} --seed {options.seed}"
    rows, differing = [{"source": source}], 0
    for system in systems:
        theirs, ours = ask_maude(system), ask_lisp38(options.lisp38, system)
        terms = list(map(lisp, system.terms))
        rows.append({"name": system.name, "rules": list(defrules(system)), "terms": terms, "answers": theirs})
        if ours != theirs:
            differing += 1
            print(json.dumps({**rows[-1], "lisp38": ours}, indent=1))
    if options.table:
        options.table.write_text("".join(json.dumps(row) + "\n" for row in rows))
    total = sum(len(system.terms) for system in systems)
    print(f"Maude {version}: {len(systems)} systems, {total} terms; {differing} systems differ")
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main())
