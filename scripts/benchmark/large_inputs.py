"""`parse` on megabytes of JSON, beside Lark's LALR parser and under a cap on the address space."""

import json
import random
import resource
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from shapes import CAPPED
from table import ms, table

GRAMMARS = Path(__file__).resolve().parent / "json"
TOKENS, CHARACTERS = "loops.ebnf", "rfc8259.abnf"
OTHERS_WITH_TOKENS = ["left.bnf", "right.bnf", "Json.g4"]
FORMS = {"Tree": [], "Condensed": ["--condensed"], "JSON": ["--format", "json"]}
MEGABYTE = 1_000_000
ROUNDS = 5

# Lark is timed only while it builds its tree: not while it starts or makes its table, and it prints nothing.
LARK = """
import sys, time, lark
parser, text = lark.Lark.open(sys.argv[1], parser="lalr"), open(sys.argv[2]).read()
started = time.process_time()
tree = parser.parse(text)
print(time.process_time() - started)
"""


def records(size: int, indent: int | None) -> str:
    """A list of objects, as a web service might send it."""
    chance = random.Random(1)
    words = ["alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", 'the "last" one']

    def record(number: int) -> object:
        return {
            "id": number,
            "name": " ".join(chance.choices(words, k=3)),
            "active": chance.random() < 0.5,
            "tags": chance.choices(words, k=3),
            "place": {"x": round(chance.uniform(-90, 90), 4), "y": chance.randrange(1000), "note": None},
        }

    def listed(count: int) -> str:
        separators = None if indent else (",", ":")
        return json.dumps([record(number) for number in range(count)], indent=indent, separators=separators)

    return listed(size * 1000 // len(listed(1000)) + 1)


INPUTS: dict[str, Callable[[int], str]] = {
    "indented": lambda size: records(size, 2),
    "compact": lambda size: records(size, None),
    "digits": lambda size: "[" + "1,2,3,4,5," * (size // 10) + "6]",
    "nested": lambda size: "[" * (size // 2) + "]" * (size // 2),
}

# Each is a grammar, and an input that takes it past a limit.
REFUSED: dict[str, tuple[str, Callable[[], str]]] = {
    "`s → s s \\| a`, 10 kB": ("s -> s s | a\n", lambda: "a " * 5_000),
    "`s → s s \\| a`, 16 MB": ("s -> s s | a\n", lambda: "a " * 8 * MEGABYTE),
    "Palindromes, 16 MB": ("s -> a s a | b s b | ε\n", lambda: "a " * 8 * MEGABYTE),
    "A tree of 2⁴⁰ empty rules": (
        "".join(f"r{i} -> r{i + 1} r{i + 1}\n" for i in range(40)) + "r40 -> ε\n",
        lambda: " " * MEGABYTE,
    ),
    "RFC 8259, 1 MB of blanks": ((GRAMMARS / CHARACTERS).read_text(), lambda: " " * MEGABYTE + "[]"),
    "RFC 8259, 16 MB of digits": ((GRAMMARS / CHARACTERS).read_text(), lambda: INPUTS["digits"](16 * MEGABYTE)),
}


@dataclass
class Usage:
    cpu_seconds: float
    mebibytes: float


@dataclass
class Bench:
    binary: str
    lark_python: str
    folder: Path

    def input(self, name: str, size: int) -> Path:
        path = self.folder / f"{name}-{size}.json"
        if not path.exists():
            path.write_text(INPUTS[name](size))
        return path

    def parse(self, grammar: Path, text: Path, flags: list[str], is_refused: bool = False) -> Usage:
        """The output, which can be gigabytes, is written in full but to no disk."""
        memory = self.folder / "memory"
        timed = ["/usr/bin/time", "--quiet", "--format=%M", f"--output={memory}", *CAPPED]
        command = [*timed, self.binary, "parse", str(grammar), "--input-file", str(text), *flags]
        before = children_cpu_seconds()
        done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
        outcome = done.returncode, b"error[too-large]" in done.stderr
        assert outcome == ((2, True) if is_refused else (0, False)), f"{command}: {done.stderr.decode()}"
        return Usage(children_cpu_seconds() - before, int(memory.read_text()) / 1024)

    def lark(self, text: Path) -> float:
        return float(subprocess.check_output([self.lark_python, "-c", LARK, GRAMMARS / "json.lark", text]))


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def beside_lark(bench: Bench) -> None:
    rows = []
    for name in INPUTS:
        text = bench.input(name, MEGABYTE)
        cases = [(grammar, flags) for grammar in (TOKENS, CHARACTERS) for flags in FORMS.values()]
        rounds = [
            [bench.lark(text), *(bench.parse(GRAMMARS / grammar, text, flags).cpu_seconds for grammar, flags in cases)]
            for _ in range(ROUNDS)
        ]
        lark, *own = map(median, zip(*rounds, strict=True))
        cells = [f"{ms(seconds)}, {lark / seconds:.1f}×" for seconds in own]
        rows.append([f"`{TOKENS}`, {name}", ms(lark), *cells[: len(FORMS)]])
        rows.append([f"`{CHARACTERS}`, {name}", ms(lark), *cells[len(FORMS) :]])
    table(["1 MB", "Lark", *FORMS], rows[::2] + rows[1::2])


def growth(bench: Bench, grammars: list[str], sizes: list[int]) -> None:
    """The tree is timed at each size, and the other forms at the largest."""
    rows = []
    for grammar in grammars:
        for name in INPUTS:
            trees = [bench.parse(GRAMMARS / grammar, bench.input(name, size), []) for size in sizes]
            largest = bench.input(name, sizes[-1])
            others = [bench.parse(GRAMMARS / grammar, largest, flags) for flags in FORMS.values() if flags]
            times = [ms(each.cpu_seconds) for each in trees + others]
            ratio = trees[-1].cpu_seconds / trees[0].cpu_seconds
            peak = max(each.mebibytes for each in trees + others)
            rows.append([f"`{grammar}`, {name}", *times, f"{ratio:.1f}", f"{peak:.0f} MiB"])
    heads = [*(f"{size / MEGABYTE:g} MB" for size in sizes), *(form for form, flags in FORMS.items() if flags)]
    table(["Grammar and input", *heads, "Growth", "Peak memory"], rows)


def refusals(bench: Bench) -> None:
    rows = []
    grammar, text = bench.folder / "refused", bench.folder / "refused.txt"
    for name, (rules, make) in REFUSED.items():
        grammar.write_text(rules)
        text.write_text(make())
        usage = bench.parse(grammar, text, [], is_refused=True)
        rows.append([name, f"{usage.cpu_seconds:.1f} s", f"{usage.mebibytes:.0f} MiB"])
    table(["Refused", "After", "Peak memory"], rows)


def large_inputs(binary: str, lark_python: str, folder: Path) -> None:
    bench = Bench(binary, lark_python, folder)
    beside_lark(bench)
    growth(bench, [TOKENS, *OTHERS_WITH_TOKENS], [MEGABYTE, 3 * MEGABYTE, 10 * MEGABYTE])
    growth(bench, [CHARACTERS], [MEGABYTE // 10, 3 * MEGABYTE // 10, MEGABYTE])
    refusals(bench)
