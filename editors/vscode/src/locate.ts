// Finds the server's program. Knows nothing of VS Code, so that it can be tested without it.

import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";

export interface Places {
  /** The `bnf-ls.server.path` setting, or "". */
  configured: string;
  bundledFolder: string;
  /** What a relative path starts from. Absent in a workspace that is not trusted. */
  trustedFolder: string | undefined;
  /** The value of `PATH`. */
  searchPath: string;
}

export type Located = { program: string } | { problem: string };

const NAME = "bnf-ls";

export function locateServer(places: Places): Located {
  const { configured, bundledFolder, trustedFolder, searchPath } = places;
  if (configured === "") {
    return firstProgram(
      [path.join(bundledFolder, NAME), ...onSearchPath(NAME, searchPath)],
      "The bnf-ls server is neither inside this extension nor on PATH. Install it with " +
        "`cargo install --path server` in its source folder, or set bnf-ls.server.path.",
    );
  }

  // A wrong setting never falls back to another server: that would hide the mistake.
  const wrong = (reason: string) =>
    `bnf-ls.server.path is "${configured}", ${reason}. ` +
    "Correct it, or clear it to use the bundled server.";
  const expanded = configured.replace(/^~(?=[/\\])/, () => os.homedir());
  if (path.basename(expanded) === expanded) {
    return firstProgram(onSearchPath(expanded, searchPath), wrong("which is not on PATH"));
  }
  const base = path.isAbsolute(expanded) ? "" : trustedFolder;
  if (base === undefined) {
    return { problem: wrong("but a relative path needs a trusted workspace folder") };
  }
  return firstProgram([path.resolve(base, expanded)], wrong("which is not an executable file"));
}

function onSearchPath(name: string, searchPath: string): string[] {
  // A relative entry would be looked up in the workspace, which may not be trusted.
  return searchPath
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, name));
}

function firstProgram(candidates: string[], problem: string): Located {
  const program = candidates
    .flatMap((file) => (process.platform === "win32" ? [`${file}.exe`, file] : [file]))
    .find(isExecutableFile);
  return program === undefined ? { problem } : { program };
}

function isExecutableFile(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
