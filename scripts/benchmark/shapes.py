"""Grammars that are made to be hard, under a cap on the address space."""

import time
from pathlib import Path

import grammars
from client import Message, Server
from commands import run
from table import table

CAPPED = ["prlimit", f"--as={1 << 30}"]
COMMANDS = ["check", "sets", "classify", "table --kind lalr1", "fix", "report"]


def in_editor(binary: str, folder: Path, text: str) -> tuple[float, float]:
    """The seconds to open it and answer what an editor asks next, and the peak memory."""
    with Server([*CAPPED, binary], folder) as server:
        started = time.perf_counter()
        server.open("shape.bnf", text)
        start, end = server.position(0), server.position(min(len(text), 2000))
        asked: Message = {
            "textDocument": {"uri": server.uri},
            "position": start,
            "range": {"start": start, "end": end},
            "context": {"diagnostics": []},
        }
        for method in ("hover", "codeAction", "codeLens", "documentSymbol", "foldingRange", "semanticTokens/full"):
            server.request(f"textDocument/{method}", asked)
        return time.perf_counter() - started, server.memory("VmHWM")


def shapes(binary: str, folder: Path) -> None:
    rows = []
    for shape, make in grammars.SHAPES.items():
        text = make()
        (folder / "shape").write_text(text)
        runs = [run([*CAPPED, binary, *command.split(), "shape"], folder) for command in COMMANDS]
        assert all(each.status in (0, 1, 2) for each in runs), f"a crash on {shape}"
        seconds, mebibytes = in_editor(binary, folder, text)
        cells = [f"{each.seconds:.1f} s{' ✕' if each.is_too_large else ''}" for each in runs]
        peak = max(mebibytes, *(each.mebibytes for each in runs))
        rows.append([shape, *cells, f"{seconds:.1f} s", f"{peak:.0f} MiB"])
    table(["Shape", *(f"`{command.split()[0]}`" for command in COMMANDS), "Server", "Peak memory"], rows)
