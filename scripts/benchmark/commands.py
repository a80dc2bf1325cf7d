"""The command line."""

import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from table import ms, table

RUNS = 20


@dataclass
class Run:
    seconds: float
    mebibytes: float
    status: int
    is_too_large: bool


def run(command: list[str], folder: Path) -> Run:
    """GNU time takes the peak memory, which in a child of this process would count this process too."""
    timed = ["/usr/bin/time", "--quiet", "--format=%M", "--output=memory", *command]
    environment = {**os.environ, "LC_ALL": "C"}
    with (folder / "output").open("w+b") as output:
        started = time.perf_counter()
        status = subprocess.call(timed, cwd=folder, env=environment, stdout=output, stderr=output)
        seconds = time.perf_counter() - started
        output.seek(0)
        is_too_large = any(line.startswith(b"error[too-large]") for line in output)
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
