"""The grammars that the benchmark makes for itself."""

import random
from collections.abc import Callable

# In each notation: the operator, what parts two items, and how a token is written.
NOTATIONS = {"ebnf": (" =", ", ", '"{}"'), "llw": (":", " ", "{}")}
PUNCTUATION = ["Open", "Close", "Comma", "Begin", "End", "Name", "Plus", "Semi"]


def ll1(rules: int, notation: str) -> tuple[str, int]:
    """An LL(1) grammar in EBNF or for lelwel, and a place in its middle where an `x` turns one keyword into another.

    Each four rules are a kind of statement with a keyword of its own, and use the next kind and two random ones.
    """
    operator, glue, token = NOTATIONS[notation]
    kinds, choose = rules // 4, random.Random(1).randrange

    def row(*items: str) -> str:
        return glue.join(token.format(item) if item[0].isupper() else item for item in items)

    lines = []
    for kind in range(kinds):
        inner = row("Begin", f"stmt{kind + 1}", "End") if kind + 1 < kinds else row("Begin", "End")
        lines += [
            f"stmt{kind}{operator} {row(f'Key{kind}', f'list{kind}', f'body{kind}')} | {row(f'item{kind}', 'Semi')};",
            f"list{kind}{operator} {row(f'item{kind}', '[' + row('Comma', f'list{kind}') + ']')};",
            f"item{kind}{operator} {row('Name')} | {row('Open', f'list{choose(kinds)}', 'Close')};",
            f"body{kind}{operator} {inner} | {row('Plus', f'stmt{choose(kinds)}')};",
        ]
    keyword = f"Key{kinds // 2}"
    opening = f"top{operator} stmt0;\n"
    if notation == "llw":
        tokens = [*PUNCTUATION, *(f"Key{kind}" for kind in range(kinds)), f"{keyword}x"]
        opening = f"token {' '.join(tokens)};\nstart top;\n{opening}"
    text = opening + "\n".join(lines) + "\n"
    return text, text.index(keyword, len(opening)) + len(keyword)


def exponential_automaton(size: int) -> str:
    """Ukkonen's grammar: a state must remember which of the letters it has read."""
    letters = range(size)
    tokens = " ".join(f"a{i} b{i}" for i in letters)
    lines = [f"%token {tokens}", "%%", "s: " + " | ".join(f"x{i}" for i in letters) + ";"]
    for i in letters:
        lines.append(f"x{i}: " + " | ".join(f"a{j} x{i}" for j in letters if j != i) + f" | a{i} y{i} | b{i};")
        lines.append(f"y{i}: " + " | ".join(f"a{j} y{i}" for j in letters) + f" | b{i};")
    return "\n".join(lines) + "\n"


def numbered(count: int, part: Callable[[int], str], joint: str = "\n") -> str:
    return joint.join(map(part, range(count)))


SHAPES: dict[str, Callable[[], str]] = {
    "a chain of 100,000 rules": lambda: numbered(100_000, lambda i: f"r{i} -> r{i + 1}") + "\nr100000 -> a\n",
    "100,000 rules of two alternatives": lambda: numbered(100_000, lambda i: f"A{i} -> a A{i + 1} | b"),
    "600,000 such rules": lambda: numbered(600_000, lambda i: f"A{i} -> a A{i + 1} | b"),
    "200,000 equal alternatives": lambda: "s -> a" + "|a" * 199_999,
    "50,000 alternatives": lambda: "s -> " + numbered(50_000, lambda i: f"t{i % 250} t{i // 250}", " | "),
    "50,000 terminals": lambda: "s -> t s | end\nt -> " + numbered(50_000, lambda i: f"t{i}", " | "),
    "20,000 nullable symbols in a row": lambda: (
        "s -> " + numbered(20_000, lambda i: f"n{i}", " ") + "\n" + numbered(20_000, lambda i: f"n{i} -> t{i} | ε")
    ),
    "100,000 open brackets": lambda: 's = "a", ' + "(" * 100_000,
    "a 20 MiB file": lambda: "s -> a s | b c d e\n" * ((20 << 20) // 19 + 1),
    "an exponential automaton": lambda: exponential_automaton(30),
    "an exponential shortest sentence": lambda: (
        numbered(200, lambda i: f"r{i} -> r{i + 1} r{i + 1}") + "\nr200 -> a | x\nx -> a\n"
    ),
}
