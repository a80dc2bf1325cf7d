// Where the tests find their inputs and leave their pictures.

import fs from "node:fs";
import path from "node:path";

export const REPOSITORY = path.resolve(import.meta.dirname, "../../../..");
export const ARTIFACTS =
  process.env.BNF_LS_ARTIFACTS ?? path.join(REPOSITORY, "tests/editors/artifacts");

export function example(name: string): string {
  return fs.readFileSync(path.join(REPOSITORY, "examples", name), "utf8");
}

/** A real grammar from the folder that `BNF_LS_CORPUS` names, or else `../shared/corpus`. Fails if it is missing. */
export function fromCorpus(name: string): string {
  return fs.readFileSync(path.resolve(REPOSITORY, process.env.BNF_LS_CORPUS ?? "../shared/corpus", name), "utf8");
}

export function fromEnvironment(name: string, meaning: string): string {
  const value = process.env[name];
  if (value === undefined) {
    throw new Error(`${name} must name ${meaning}`);
  }
  return path.resolve(value);
}
