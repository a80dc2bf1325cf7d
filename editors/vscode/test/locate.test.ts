import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import { after, test } from "node:test";
import { locateServer, type Places } from "../src/locate";

const root = fs.mkdtempSync(path.join(os.tmpdir(), "bnf-ls-locate-"));
after(() => {
  fs.rmSync(root, { recursive: true });
});

function create(name: string, mode = 0o755): string {
  const file = path.join(root, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, "", { mode });
  return file;
}

const bundled = create("extension/bnf-ls");
const installed = create("bin/bnf-ls");
const built = create("project/target/bnf-ls");
const nowhere = path.join(root, "nowhere");

function locate(places: Partial<Places>): string {
  const located = locateServer({
    configured: "",
    bundledFolder: path.dirname(bundled),
    workspaceFolders: [path.join(root, "project")],
    isTrusted: true,
    searchPath: [nowhere, path.dirname(installed)].join(path.delimiter),
    ...places,
  });
  return "program" in located ? located.program : located.problem;
}

test("the bundled server comes before the one on PATH", () => {
  assert.equal(locate({}), bundled);
  assert.equal(locate({ bundledFolder: nowhere }), installed);
});

test("with no server anywhere, the message says how to get one", () => {
  assert.match(locate({ bundledFolder: nowhere, searchPath: "" }), /cargo install/);
});

test("the setting may be absolute, relative, under the home folder or a name", () => {
  process.env.HOME = root;
  assert.equal(locate({ configured: built }), built);
  assert.equal(locate({ configured: "target/bnf-ls" }), built);
  assert.equal(locate({ configured: "~/project/target/bnf-ls" }), built);
  assert.equal(locate({ configured: "bnf-ls" }), installed);
});

test("a wrong setting is reported, not replaced by another server", () => {
  for (const configured of [nowhere, root, create("notes.txt", 0o644)]) {
    assert.match(locate({ configured }), /not an executable file/);
  }
  assert.match(locate({ configured: "bnf-lsp" }), /"bnf-lsp", which is not on PATH/);
});

test("an untrusted workspace cannot supply the server through a relative path", () => {
  assert.match(locate({ configured: "target/bnf-ls", isTrusted: false }), /trusted/);
  const searchPath = path.relative(process.cwd(), path.dirname(built));
  assert.match(locate({ configured: "bnf-ls", searchPath }), /not on PATH/);
});

test("an untrusted workspace cannot supply the server through an entry of PATH", () => {
  const link = path.join(root, "link");
  fs.symlinkSync(path.dirname(built), link);
  for (const inside of [path.dirname(built), link]) {
    const places = { bundledFolder: nowhere, searchPath: [inside, path.dirname(installed)].join(path.delimiter) };
    assert.equal(locate(places), path.join(inside, "bnf-ls"));
    assert.equal(locate({ ...places, isTrusted: false }), installed);
    assert.match(locate({ ...places, isTrusted: false, searchPath: inside }), /is not run, since .* not trusted/);
  }
});
