// Builds a .vsix with the given server inside.

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

const USAGE = "usage: npm run package -- SERVER [--out FILE] [--target PLATFORM]";
const COPIED = ["package.json", "README.md", "languages", "media", "syntaxes"];

const extension = path.resolve(import.meta.dirname, "..");
// npm runs scripts in the package's folder, but the user's paths start where they typed them.
const typedIn = process.env.INIT_CWD ?? process.cwd();

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    out: { type: "string", default: path.join(extension, "bnf-ls.vsix") },
    target: { type: "string", default: `${process.platform}-${process.arch}` },
  },
});
const [given, ...extra] = positionals;
if (given === undefined || extra.length > 0) {
  fail(USAGE);
}
const server = path.resolve(typedIn, given);
if (!fs.statSync(server, { throwIfNoEntry: false })?.isFile()) {
  fail(`There is no server at ${server}. Build one with \`cargo build --release\`.`);
}

// A fresh folder holds exactly what ships, so nothing stale or private gets in.
const stage = fs.mkdtempSync(path.join(os.tmpdir(), "bnf-ls-vsix-"));
try {
  await fill(stage);
  await createVSIX({
    cwd: stage,
    packagePath: path.resolve(typedIn, values.out),
    target: values.target,
    dependencies: false,
    allowMissingRepository: true,
  });
} finally {
  fs.rmSync(stage, { recursive: true });
}

/** @param {string} folder */
async function fill(folder) {
  for (const name of COPIED) {
    fs.cpSync(path.join(extension, name), path.join(folder, name), { recursive: true });
  }
  fs.cpSync(path.join(extension, "../../examples"), path.join(folder, "examples"), { recursive: true });
  fs.copyFileSync(path.join(extension, "../../LICENSE"), path.join(folder, "LICENSE"));
  fs.writeFileSync(path.join(folder, ".vscodeignore"), "");

  const program = values.target.startsWith("win32") ? "bnf-ls.exe" : "bnf-ls";
  fs.cpSync(server, path.join(folder, "server", program), { dereference: true });
  fs.chmodSync(path.join(folder, "server", program), 0o755);

  const { metafile } = await build({
    absWorkingDir: extension,
    entryPoints: ["src/extension.ts"],
    outfile: path.join(folder, "dist/extension.js"),
    bundle: true,
    minify: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
    metafile: true,
  });
  fs.writeFileSync(path.join(folder, "dist/NOTICES.txt"), notices(Object.keys(metafile.inputs)));
}

/**
 * The licences of the bundled packages, which ask to travel with their code.
 * @param {string[]} sources
 */
function notices(sources) {
  const packages = sources.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  return [...new Set(packages)]
    .sort()
    .map((name) => {
      const folder = path.join(extension, name);
      const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
      if (licence === undefined) {
        throw new Error(`${name} has no licence file`);
      }
      return `${path.basename(name)}\n\n${fs.readFileSync(path.join(folder, licence), "utf8")}`;
    })
    .join("\n\n");
}

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(message);
  process.exit(2);
}
