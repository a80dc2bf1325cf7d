"""The server over standard input and output."""

import re
import time
from pathlib import Path
from statistics import median

import grammars
from client import Server
from table import ms, table

KEYSTROKES = 40
ROUNDS = 5
EDITS = 10_000
# Longer than the server keeps a thread that has no work.
SETTLING_SECONDS = 12
IDLE_SECONDS = 10
# The time between two keys of a fast typist, in which searches start.
PAUSE_SECONDS = 0.1
# In a BNF file, a name that opens a body. A letter after the group mistypes it.
RULE_USE = r"::=\s+(<[a-z ]+)>"


def keystrokes(server: Server, at: int, count: int, pause: float) -> list[float]:
    """Types an `x` and deletes it again, and waits for the diagnostics each time."""
    times = []
    for turn in range(count):
        server.idle(pause)
        times.append((server.edit(at, at + 1, "") if turn % 2 else server.edit(at, at, "x"))[0])
    return times


def typing_in_ll1(folder: Path, program: str, rules: int, notation: str) -> tuple[float, float]:
    """The median keystroke, and the peak memory."""
    text, at = grammars.ll1(rules, notation)
    with Server([program], folder) as server:
        server.open(f"grammar.{notation}", text)
        seconds = median(keystrokes(server, at, KEYSTROKES, 0))
        # A server that stops at an error has done less. lelwel warns of the spare keyword.
        assert not any(each["severity"] == 1 for last in server.publications for each in last["diagnostics"])
        return seconds, server.memory("VmHWM")


def ll1(binary: str, lelwel: str, folder: Path) -> None:
    sizes = [100, 1_000, 10_000]
    trials = [(lelwel, sizes[0], "llw"), *((binary, rules, "ebnf") for rules in sizes)]
    # They take turns, so that a slow spell of the machine hits all alike.
    rounds = [[typing_in_ll1(folder, *trial) for trial in trials] for _ in range(ROUNDS)]
    by_trial = zip(*rounds, strict=True)
    peer, *own = [(median(seconds for seconds, _ in runs), max(memory for _, memory in runs)) for runs in by_trial]
    rows = [["`lelwel-ls`, 100 rules", ms(peer[0]), f"{peer[0] / own[0][0]:.0f}", f"{peer[1]:.0f} MiB", ""]]
    for index, (seconds, memory) in enumerate(own):
        before = own[max(index - 1, 0)]
        growth = f"{seconds / before[0]:.1f} and {memory / before[1]:.1f}" if index else ""
        name = f"`bnf-ls`, {sizes[index]:,} rules"
        rows.append([name, ms(seconds), "" if index else "1", f"{memory:.0f} MiB", growth])
    table(["Keystroke in an LL(1) grammar", "Median", "Ratio", "Peak memory", "Growth in time and memory"], rows)


def middle_use(text: str, pattern: str) -> int:
    found = re.compile(pattern).search(text, len(text) // 2)
    assert found, "the grammar has no such place"
    return found.end(1)


def action_listings(server: Server) -> list[float]:
    """Asks on the head and on the first symbol of every tenth rule, and at every tenth finding."""
    time.sleep(SETTLING_SECONDS)
    rules = list(re.finditer(r"\n(<[^>\n]+>)\s*::=\s*(\S)", server.text))[::10]
    lines = [0, *(found.end() for found in re.finditer(r"\r\n|\r|\n", server.text))]
    findings = [each["range"]["start"] for each in server.publications[-1]["diagnostics"][::10]]
    cursors = [rule.start(group) + 1 for rule in rules for group in (1, 2)]
    answers = [server.actions(at) for at in cursors + [lines[at["line"]] + at["character"] for at in findings]]
    assert any(actions for _, actions in answers), "nothing was offered"
    return [seconds for seconds, _ in answers]


def many_findings(binary: str, folder: Path, grammar: Path) -> None:
    text = grammar.read_text(errors="replace")
    openings = []
    for _ in range(10):
        with Server([binary], folder) as server:
            seconds, findings = server.open(grammar.name, text)
            openings.append(seconds)
    with Server([binary], folder) as server:
        server.open(grammar.name, text)
        typed = median(keystrokes(server, middle_use(text, RULE_USE), KEYSTROKES, PAUSE_SECONDS))
        listings = action_listings(server)
    opening = median(openings)
    times = {
        "Opening it": opening,
        "A keystroke": typed,
        "Listing the code actions at a cursor": median(listings),
        "The slowest of those listings": max(listings),
    }
    rows = [[name, ms(seconds), f"{seconds / opening:.2f}"] for name, seconds in times.items()]
    table([f"`{grammar.name}`, {len(findings):,} findings shown", "Median", "Ratio"], rows)


def hover_under_load(binary: str, folder: Path, grammar: Path, pattern: str, item: str) -> list[str]:
    """The hovers that count as busy are answered between the first diagnostics and those that the searches add.

    Each edit adds `item` to a rule or takes it out again, since the searches are not repeated for an unchanged model.
    """
    text = grammar.read_text(errors="replace")
    at = middle_use(text, pattern) - 1
    operator = re.compile("::=|:").search(text, at)
    assert operator, "the head has no operator"
    body = operator.end()
    with Server([binary], folder) as server:
        server.open(grammar.name, text)
        busy = []
        for turn in range(20):
            if turn % 2:
                server.edit(body, body + len(item), "")
            else:
                server.edit(body, body, item)
            server.publications.clear()
            while (seconds := server.hover(at)) and not server.publications:
                busy.append(seconds)
                time.sleep(0.002)
        idle = []
        for _ in range(200):
            idle.append(server.hover(at))
            time.sleep(0.002)
    worst = sorted(busy)[len(busy) * 99 // 100]
    return [f"`{grammar.name}`", ms(median(idle)), ms(median(busy)), f"{median(busy) / median(idle):.1f}", ms(worst)]


def hover(binary: str, folder: Path, yacc: Path, bnf: Path) -> None:
    rows = [
        hover_under_load(binary, folder, yacc, r"\n([a-z_]+):", " '@'"),
        hover_under_load(binary, folder, bnf, r"\n(<[a-z ]+)>\s*::=", " extra"),
    ]
    table(["Hover", "Idle", "During LR analysis or a search", "Ratio", "99th percentile"], rows)


def endurance(binary: str, folder: Path) -> None:
    text, at = grammars.ll1(1_000, "ebnf")
    with Server([binary], folder) as server:
        server.open("grammar.ebnf", text)
        held = []
        for _ in range(10):
            keystrokes(server, at, EDITS // 10, 0)
            held.append(server.memory("VmRSS"))
        time.sleep(SETTLING_SECONDS)
        before = server.activity()
        time.sleep(IDLE_SECONDS)
        after = server.activity()
    rows = [[f"Memory after {tenths * EDITS // 10:,} edits", f"{held[tenths - 1]:.1f} MiB"] for tenths in (1, 2, 5, 10)]
    spent = f"{ms(after[0] - before[0])} of CPU, {after[1] - before[1]} wake-ups"
    rows.append([f"{IDLE_SECONDS} s without input", spent])
    table(["A long session, 1,000 rules", ""], rows)
