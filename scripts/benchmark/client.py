"""A language server as an editor drives it, with the time at which each message arrives."""

import json
import os
import select
import subprocess
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import IO, Any, Self

Message = dict[str, Any]

CAPABILITIES = {
    "textDocument": {
        "hover": {"contentFormat": ["markdown"]},
        "codeAction": {
            "codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}},
            "dataSupport": True,
            "disabledSupport": True,
            "resolveSupport": {"properties": ["edit"]},
        },
        "publishDiagnostics": {"relatedInformation": True, "versionSupport": True},
    }
}


class Server:
    """It has one document, which holds only characters of one UTF-16 unit."""

    def __init__(self, command: Sequence[str], folder: Path) -> None:
        pipe, nowhere = subprocess.PIPE, subprocess.DEVNULL
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=nowhere, cwd=folder)
        assert self.process.stdin and self.process.stdout
        self.input: IO[bytes] = self.process.stdin
        self.output: IO[bytes] = self.process.stdout
        self.folder = folder
        self.uri = self.text = ""
        self.version = self.last_id = 0
        self.publications: list[Message] = []
        _, introduction = self.request("initialize", {"processId": os.getpid(), "capabilities": CAPABILITIES})
        sync = introduction["capabilities"]["textDocumentSync"]
        self.is_incremental = (sync["change"] if isinstance(sync, dict) else sync) == 2
        self.send({"method": "initialized", "params": {}})

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()

    def open(self, name: str, text: str) -> tuple[float, list[Message]]:
        """The seconds until the first diagnostics, and those."""
        self.uri, self.text, self.version = (self.folder / name).as_uri(), text, 1
        document = {"uri": self.uri, "languageId": "", "version": 1, "text": text}
        return self.diagnostics(self.send({"method": "textDocument/didOpen", "params": {"textDocument": document}}))

    def edit(self, start: int, end: int, new: str) -> tuple[float, list[Message]]:
        """The seconds until the first diagnostics of the new text, and those."""
        change: Message = {"range": {"start": self.position(start), "end": self.position(end)}, "text": new}
        self.text = self.text[:start] + new + self.text[end:]
        self.version += 1
        params = {
            "textDocument": {"uri": self.uri, "version": self.version},
            "contentChanges": [change if self.is_incremental else {"text": self.text}],
        }
        return self.diagnostics(self.send({"method": "textDocument/didChange", "params": params}))

    def hover(self, offset: int) -> float:
        params = {"textDocument": {"uri": self.uri}, "position": self.position(offset)}
        seconds, result = self.request("textDocument/hover", params)
        assert result, "there is nothing to hover on"
        return seconds

    def actions(self, offset: int) -> tuple[float, list[Message]]:
        """The seconds until the code actions at a cursor are listed, and those."""
        cursor = {"start": self.position(offset), "end": self.position(offset)}
        params = {"textDocument": {"uri": self.uri}, "range": cursor, "context": {"diagnostics": []}}
        return self.request("textDocument/codeAction", params)

    def request(self, method: str, params: Message) -> tuple[float, Any]:
        self.last_id += 1
        sent = self.send({"id": self.last_id, "method": method, "params": params})
        arrived, answer = self.wait_for(lambda message: message.get("id") == self.last_id and "method" not in message)
        return arrived - sent, answer["result"]

    def diagnostics(self, since: float) -> tuple[float, list[Message]]:
        def is_current(message: Message) -> bool:
            is_publication = message.get("method") == "textDocument/publishDiagnostics"
            return is_publication and message["params"].get("version") in (None, self.version)

        arrived, message = self.wait_for(is_current)
        return arrived - since, message["params"]["diagnostics"]

    def send(self, message: Message) -> float:
        """Returns when the first byte left, so that the client's own encoding is not timed."""
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        frame = b"Content-Length: %d\r\n\r\n%b" % (len(body), body)
        sent = time.perf_counter()
        self.input.write(frame)
        self.input.flush()
        return sent

    def idle(self, seconds: float) -> None:
        """Reads what arrives meanwhile, as an editor does. Otherwise the next answer would wait behind it."""
        end = time.perf_counter() + seconds
        while (left := end - time.perf_counter()) > 0 and select.select([self.output], [], [], left)[0]:
            self.receive()

    def wait_for(self, is_wanted: Callable[[Message], bool]) -> tuple[float, Message]:
        while True:
            arrived, message = self.receive()
            if is_wanted(message):
                return arrived, message

    def receive(self) -> tuple[float, Message]:
        length = 0
        while line := self.output.readline().strip():
            name, _, value = line.partition(b":")
            length = int(value) if name.lower() == b"content-length" else length
        if not length:
            raise EOFError("the server has ended")
        body = self.output.read(length)
        arrived = time.perf_counter()
        message = json.loads(body)
        if message.get("method") == "textDocument/publishDiagnostics":
            self.publications = [*self.publications[-1:], message["params"]]
        return arrived, message

    def position(self, offset: int) -> Message:
        return {"line": self.text.count("\n", 0, offset), "character": offset - self.text.rfind("\n", 0, offset) - 1}

    def memory(self, field: str) -> float:
        """In MiB. `VmRSS` is what it holds now, and `VmHWM` the most that it has held."""
        lines = Path(f"/proc/{self.process.pid}/status").read_text().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith(field)) / 1024

    def activity(self) -> tuple[float, int]:
        """The seconds that its threads have run, and how often they have been woken."""
        threads = Path(f"/proc/{self.process.pid}/task").glob("*/schedstat")
        figures = [[int(figure) for figure in thread.read_text().split()] for thread in threads]
        return sum(each[0] for each in figures) / 1e9, sum(each[2] for each in figures)
