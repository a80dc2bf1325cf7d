// Runs code-server on loopback, with all its state in one folder and nothing that calls out.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { eventually } from "./eventually.ts";
import { fromEnvironment } from "./paths.ts";

const FLAGS = [
  "--auth=none",
  "--bind-addr=127.0.0.1:0",
  "--disable-proxy",
  "--disable-telemetry",
  "--disable-update-check",
];

export interface CodeServer {
  url: string;
  stop: () => Promise<void>;
}

export interface Surroundings {
  /** What to put before the machine's own `PATH`. */
  searchPath?: string[];
  /** A folder of extensions, in place of the one that holds only ours. */
  extensions?: string;
}

export function installedExtensions(): string {
  return fromEnvironment("BNF_LS_EXTENSIONS", "the folder that setup.ts fills");
}

export function installExtension(home: string, vsix: string): void {
  execFileSync("code-server", [...folders(home), "--install-extension", vsix], {
    env: environment(home),
  });
}

export async function startCodeServer(home: string, surroundings: Surroundings = {}): Promise<CodeServer> {
  // In a process group of its own, so that extension hosts and language servers end with it.
  const child = spawn("code-server", [...folders(home, surroundings.extensions), ...FLAGS], {
    env: environment(home, surroundings.searchPath),
    detached: true,
  });
  await once(child, "spawn");
  const exited = once(child, "exit");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk: Buffer) => (output += chunk.toString()));
  }

  const kill = () => {
    if (child.pid !== undefined && child.exitCode === null && child.signalCode === null) {
      process.kill(-child.pid, "SIGKILL");
    }
  };
  // Ctrl+C does not reach another process group.
  process.once("exit", kill);
  const stop = async () => {
    process.off("exit", kill);
    kill();
    await exited;
  };
  try {
    const url = await eventually(() => {
      const address = /listening on (http:\S+)\s/.exec(output)?.[1];
      if (address === undefined) {
        throw new Error(`code-server is not listening:\n${output}`);
      }
      return address;
    });
    return { url, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function folders(home: string, extensions = installedExtensions()): string[] {
  return [`--user-data-dir=${path.join(home, "data")}`, `--extensions-dir=${extensions}`];
}

function environment(home: string, searchPath: string[] = []): NodeJS.ProcessEnv {
  // Nothing else is inherited: PORT or a terminal's VSCODE_* would redirect code-server.
  const PATH = [...searchPath, process.env.PATH].join(path.delimiter);
  // As when it is started from a terminal, VS Code then takes no PATH from a login shell.
  return { PATH, HOME: home, EXTENSIONS_GALLERY: "{}", VSCODE_CLI: "1" };
}
