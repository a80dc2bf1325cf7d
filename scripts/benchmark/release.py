"""The server beside an earlier release of itself."""

from dataclasses import dataclass
from pathlib import Path
from statistics import median

import grammars
from client import Server
from editing import KEYSTROKES, PAUSE_SECONDS, ROUNDS, RULE_USE, keystrokes, middle_use
from table import ms, table


@dataclass
class Trial:
    title: str
    file_name: str
    text: str
    # Where to type. Without a place, it is the opening that is timed.
    at: int | None = None
    pause: float = 0

    def seconds(self, binary: str, folder: Path) -> float:
        with Server([binary], folder) as server:
            opening, _ = server.open(self.file_name, self.text)
            return opening if self.at is None else median(keystrokes(server, self.at, KEYSTROKES, self.pause))


def trials(grammar: Path) -> list[Trial]:
    found = []
    for rules in (100, 1_000, 10_000):
        text, in_keyword = grammars.ll1(rules, "ebnf")
        # The keyword has one use, so it is only spelled anew. `Name` has many, so one of them becomes a new terminal.
        in_shared_token = text.index("Name", in_keyword) + len("Name")
        found += [
            Trial(f"A keystroke that keeps the model, {rules:,} rules", "grammar.ebnf", text, in_keyword),
            Trial(f"A keystroke that changes the model, {rules:,} rules", "grammar.ebnf", text, in_shared_token),
        ]
    text, in_keyword = grammars.ll1(10_000, "ebnf")
    line = text.index("\n", in_keyword) + 1
    commented = f"{text[:line]}(* a note *)\n{text[line:]}"
    real = grammar.read_text(errors="replace")
    return [
        *found,
        Trial("A keystroke in a comment, 10,000 rules", "grammar.ebnf", commented, line + len("(* a")),
        Trial("Opening 10,000 rules", "grammar.ebnf", text),
        Trial(f"A keystroke in `{grammar.name}`", grammar.name, real, middle_use(real, RULE_USE), PAUSE_SECONDS),
        Trial(f"Opening `{grammar.name}`", grammar.name, real),
    ]


def compare(binary: str, released: str, folder: Path, grammar: Path) -> None:
    rows = []
    for trial in trials(grammar):
        # They take turns, so that a slow spell of the machine hits both alike.
        rounds = [[trial.seconds(program, folder) for program in (released, binary)] for _ in range(ROUNDS)]
        before, now = (median(runs) for runs in zip(*rounds, strict=True))
        rows.append([trial.title, ms(before), ms(now), f"{before / now:.1f}"])
    table(["Beside the release", "Released", "This build", "Times as fast"], rows)
