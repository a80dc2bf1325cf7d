"""Results as Markdown."""


def table(head: list[str], rows: list[list[str]]) -> None:
    lines = [head, ["---", *["--:"] * (len(head) - 1)], *rows]
    print("".join(f"\n| {' | '.join(line)} |" for line in lines), flush=True)


def ms(seconds: float) -> str:
    return f"{seconds * 1000:.{2 if seconds < 0.001 else 1 if seconds < 0.1 else 0}f} ms"
