// A server whose lenses are as troublesome as those of a large grammar on a busy machine.

import { fromEnvironment } from "./paths.ts";

const server = JSON.stringify(fromEnvironment("BNF_LS", "the bnf-ls binary"));

/** A script around the real server. It delays each lens, and from the first edit on it keeps signalling new ones. */
export const SLOW_LENSES = String.raw`#!${process.execPath}
const { spawn } = require("node:child_process");
const server = spawn(${server}, process.argv.slice(2), { stdio: ["inherit", "pipe", "inherit"] });
server.on("exit", () => process.exit());

function send(message) {
  const body = JSON.stringify(message);
  process.stdout.write("Content-Length: " + Buffer.byteLength(body) + "\r\n\r\n" + body);
}

let signalling;
let signals = 0;
function pass(message) {
  if (message.method === "textDocument/publishDiagnostics" && message.params.version > 1) {
    signalling ??= setInterval(() => {
      send({ jsonrpc: "2.0", id: "signal-" + String(signals++), method: "workspace/codeLens/refresh" });
    }, 100);
  }
  if (message.result?.[0]?.command?.command === "bnf-ls.changeReading") {
    setTimeout(send, 2000, message);
  } else {
    send(message);
  }
}

let unread = Buffer.alloc(0);
server.stdout.on("data", (chunk) => {
  unread = Buffer.concat([unread, chunk]);
  for (;;) {
    const header = /^Content-Length: (\d+)\r\n\r\n/.exec(unread.toString("latin1", 0, 40));
    const end = header ? header[0].length + Number(header[1]) : Infinity;
    if (unread.length < end) {
      return;
    }
    pass(JSON.parse(unread.toString("utf8", header[0].length, end)));
    unread = unread.subarray(end);
  }
});
`;
