"""The command line."""

import os
import resource
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import grammars
from table import ms, table

RUNS = 20
MEMORY_CAP = 1 << 30


@dataclass
class Run:
    seconds: float
    mebibytes: float
    status: int
    is_too_large: bool


def run(command: list[str], folder: Path, cap: int | None = None) -> Run:
    """GNU time takes the peak memory, which in a child of this process would count this process too."""

    def limit() -> None:
        if cap:
            resource.setrlimit(resource.RLIMIT_AS, (cap, cap))

    timed = ["/usr/bin/time", "--quiet", "--format=%M", "--output=memory", *command]
    environment = {**os.environ, "LC_ALL": "C"}
    with (folder / "output").open("w+b") as output:
        started = time.perf_counter()
        status = subprocess.call(timed, cwd=folder, env=environment, stdout=output, stderr=output, preexec_fn=limit)
        seconds = time.perf_counter() - started
        output.seek(0)
        is_too_large = any(b"[too-large]" in line for line in output)
    return Run(seconds, int((folder / "memory").read_text()) / 1024, status, is_too_large)


def compare(title: str, commands: dict[str, list[str]], folder: Path) -> None:
    """The commands take turns, so that a slow spell of the machine hits all alike."""
    rounds = [[run(command, folder) for command in commands.values()] for _ in range(RUNS)]
    assert all(each.status == 0 for runs in rounds for each in runs), "a run that fails may have stopped early"
    medians = [median(each.seconds for each in runs) for runs in zip(*rounds, strict=True)]
    rows = [
        [name, ms(seconds), f"{seconds / medians[0]:.1f}", f"{last.mebibytes:.0f} MiB"]
        for name, seconds, last in zip(commands, medians, rounds[-1], strict=True)
    ]
    table([title, "Median", "Ratio", "Peak memory"], rows)


def check(binary: str, folder: Path, grammar: Path) -> None:
    commands = {
        "`bnf-ls check`": [binary, "check", str(grammar)],
        "`bison -fsyntax-only`": ["bison", "-fsyntax-only", str(grammar)],
    }
    compare(f"`{grammar.name}`", commands, folder)


def parse(binary: str, folder: Path) -> None:
    for side, rule in [("left", "list item"), ("right", "item list")]:
        (folder / "list.bnf").write_text(f"list -> {rule} | item\n")
        commands = {}
        for tokens in (10_000, 100_000):
            (folder / str(tokens)).write_text("item\n" * tokens)
            commands[f"{tokens:,} tokens"] = [binary, "parse", "list.bnf", "--input-file", str(tokens)]
        compare(f"`parse`, a {side}-recursive list", commands, folder)


def shapes(binary: str, folder: Path) -> None:
    names = ["check", "classify", "fix", "report"]
    rows = []
    for shape, make in grammars.SHAPES.items():
        (folder / "shape").write_text(make())
        runs = [run([binary, name, "shape"], folder, MEMORY_CAP) for name in names]
        assert all(each.status in (0, 1, 2) for each in runs), f"a crash on {shape}"
        cells = [f"{each.seconds:.2f} s{', refused' if each.is_too_large else ''}" for each in runs]
        rows.append([shape.capitalize(), *cells, f"{max(each.mebibytes for each in runs):.0f} MiB"])
    table(["Under a cap of 1 GiB", *(f"`{name}`" for name in names), "Peak memory"], rows)
