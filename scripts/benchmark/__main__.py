"""Runs bnf-ls beside its peers and prints the tables of docs/performance.md. It needs Linux."""

import argparse
import tempfile
from collections.abc import Callable
from pathlib import Path

import commands
import editing
import large_inputs
import release
import shapes

PARTS = ["ll1", "release", "findings", "check", "hover", "endurance", "parse", "json", "shapes"]


def existing(name: str) -> Path:
    if not Path(name).is_file():
        raise argparse.ArgumentTypeError(f"{name} is no file")
    return Path(name).resolve()


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark.sh", description=__doc__)
    parser.add_argument("--binary", required=True, help=argparse.SUPPRESS)
    parser.add_argument("--lelwel", required=True, help=argparse.SUPPRESS)
    parser.add_argument("--lark", required=True, help=argparse.SUPPRESS)
    parser.add_argument("--released", required=True, help=argparse.SUPPRESS)
    parser.add_argument("yacc", type=existing, help="a large Yacc file, such as PostgreSQL's gram.y")
    parser.add_argument("bnf", type=existing, help="a BNF file with many findings, such as sql-2003-2.bnf")
    parser.add_argument("--only", choices=PARTS, nargs="+", default=PARTS)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        binary, folder = given.binary, Path(name)
        parts: dict[str, Callable[[], None]] = {
            "ll1": lambda: editing.ll1(binary, given.lelwel, folder),
            "release": lambda: release.compare(binary, given.released, folder, given.bnf),
            "findings": lambda: editing.many_findings(binary, folder, given.bnf),
            "check": lambda: commands.check(binary, folder, given.yacc),
            "hover": lambda: editing.hover(binary, folder, given.yacc, given.bnf),
            "endurance": lambda: editing.endurance(binary, folder),
            "parse": lambda: commands.parse(binary, folder),
            "json": lambda: large_inputs.large_inputs(binary, given.lark, folder),
            "shapes": lambda: shapes.shapes(binary, folder),
        }
        for part in given.only:
            parts[part]()


main()
