"""Runs many generated parsers in one process.

Reads a JSON list of [code, inputs]. Prints a list of outcomes for each: the tree in brackets, or the error.
"""

import json
import sys
import types
import warnings


def outcomes(code: str, inputs: list[str]) -> list[str]:
    module = sys.modules["generated"] = types.ModuleType("generated")
    exec(compile(code, "generated.py", "exec"), module.__dict__)  # noqa: S102

    def bracketed(node: object) -> str:
        if isinstance(node, module.Token):
            return str(node.text)
        assert isinstance(node, module.Tree)
        return f"{node.rule}({' '.join(map(bracketed, node.children))})"

    def outcome(text: str) -> str:
        try:
            return bracketed(module.parse(text))
        except module.ParseError as error:
            return f"error: {error}"

    return [outcome(text) for text in inputs]


if __name__ == "__main__":
    warnings.simplefilter("error")
    json.dump([outcomes(*case) for case in json.load(sys.stdin.buffer)], sys.stdout)
