// Finds the server's program. Knows nothing of VS Code, so that it can be tested without it.

import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";

export interface Places {
  /** The `bnf-ls.server.path` setting, or "". */
  configured: string;
  bundledFolder: string;
  /** A relative path starts from the first. */
  workspaceFolders: string[];
  isTrusted: boolean;
  /** The value of `PATH`. */
  searchPath: string;
}

export interface Missing {
  problem: string;
  /** Whether trusting the workspace could mend it. */
  needsTrust?: boolean;
}

export type Located = { program: string } | Missing;

const NAME = "bnf-ls";

export function locateServer(places: Places): Located {
  const { configured, bundledFolder, workspaceFolders, isTrusted } = places;
  if (configured === "") {
    const bundled = firstProgram([path.join(bundledFolder, NAME)], "");
    const problem =
      "The bnf-ls server is neither inside this extension nor on PATH. Install it with " +
      "`cargo install --path server` in its source folder, or set bnf-ls.server.path.";
    return "program" in bundled ? bundled : onSearchPath(NAME, places, problem);
  }

  // A wrong setting never falls back to another server: that would hide the mistake.
  const wrong = (reason: string) =>
    `bnf-ls.server.path is "${configured}", ${reason}. ` +
    "Correct it, or clear it to use the bundled server.";
  const expanded = configured.replace(/^~(?=[/\\])/, () => os.homedir());
  if (path.basename(expanded) === expanded) {
    return onSearchPath(expanded, places, wrong("which is not on PATH"));
  }
  const trustedFolder = isTrusted ? workspaceFolders[0] : undefined;
  const base = path.isAbsolute(expanded) ? "" : trustedFolder;
  if (base === undefined) {
    return { problem: wrong("but a relative path needs a trusted workspace folder"), needsTrust: !isTrusted };
  }
  return firstProgram([path.resolve(base, expanded)], wrong("which is not an executable file"));
}

function onSearchPath(name: string, places: Places, problem: string): Located {
  // What a relative entry means depends on where the editor was started, which is often the workspace.
  const all = places.searchPath.split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  const untrusted = places.isTrusted ? [] : places.workspaceFolders;
  const allowed = all.filter((folder) => !untrusted.some((workspace) => isWithin(folder, workspace)));
  const search = (folders: string[]) => firstProgram(folders.map((folder) => path.join(folder, name)), problem);
  const [found, withheld] = [search(allowed), search(all)];
  return "problem" in found && "program" in withheld
    ? { problem: `The server ${withheld.program} is not run, since this workspace is not trusted.`, needsTrust: true }
    : found;
}

function isWithin(inner: string, outer: string): boolean {
  const way = path.relative(withoutLinks(outer), withoutLinks(inner));
  const written = path.relative(outer, inner);
  return [way, written].some((each) => each.split(path.sep)[0] !== ".." && !path.isAbsolute(each));
}

function withoutLinks(folder: string): string {
  try {
    return fs.realpathSync(folder);
  } catch {
    return folder;
  }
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
