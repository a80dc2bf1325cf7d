// What the report's page and the extension say to each other.

import { escapeHtml } from "./html";

export type ToPage =
  | { type: "page" | "outcome"; uri: string; html: string }
  | { type: "focusInput" };

export type FromPage = { type: "ready" } | Reveal | Trial | SaveReport | SaveSvg | CopyTable;

/** The offsets count UTF-8 bytes. */
export interface Reveal {
  type: "reveal";
  uri: string;
  start: number;
  end: number;
}

export interface Trial {
  type: "try";
  uri: string;
  /** `null` if there is nothing to try. */
  input: string | null;
  condensed: boolean;
  /** The class to trace, or empty. */
  parser: string;
}

export interface SaveReport {
  type: "saveReport";
  uri: string;
}

export interface SaveSvg {
  type: "saveSvg";
  uri: string;
  /** It comes from the grammar, so it is not yet fit to be a file's name. */
  name: string;
  /** A whole file. */
  svg: string;
}

export interface CopyTable {
  type: "copyTable";
  uri: string;
  view: "sets" | "table" | "parse";
  class: string | null;
  input: string;
  format: "markdown" | "latex";
}

/** Gives nothing for what is not a well-formed message. */
export function readMessage(message: unknown): FromPage | undefined {
  if (typeof message !== "object" || message === null) {
    return undefined;
  }
  const fields = message as Record<string, unknown>;
  const { type, uri, start, end, input, condensed, parser } = fields;
  if (type === "ready") {
    return { type };
  }
  if (typeof uri !== "string") {
    return undefined;
  }
  if (type === "reveal" && isOffset(start) && isOffset(end) && start <= end) {
    return { type, uri, start, end };
  }
  const isInput = typeof input === "string" || input === null;
  if (type === "try" && isInput && typeof condensed === "boolean" && typeof parser === "string") {
    return { type, uri, input, condensed, parser };
  }
  return readExport(uri, fields);
}

function readExport(uri: string, fields: Record<string, unknown>): SaveReport | SaveSvg | CopyTable | undefined {
  const { type, name, svg, view, class: parser, input, format } = fields;
  if (type === "saveReport") {
    return { type, uri };
  }
  if (type === "saveSvg" && typeof name === "string" && typeof svg === "string") {
    return { type, uri, name, svg };
  }
  const isView = view === "sets" || view === "table" || view === "parse";
  const isClass = typeof parser === "string" || parser === null;
  const isFormat = format === "markdown" || format === "latex";
  if (type === "copyTable" && isView && isClass && typeof input === "string" && isFormat) {
    return { type, uri, view, class: parser, input, format };
  }
  return undefined;
}

/** The offset in UTF-16 units, as the editor counts, of an offset in UTF-8 bytes. */
export function unitsBefore(text: string, bytes: number): number {
  return Buffer.from(text).toString("utf8", 0, bytes).length;
}

/** The page's policy, styles and scripts. Its content follows as a message, and a large one is then parsed only once. */
export function emptied(page: string): string {
  const opening = '<div id="page">';
  return `${page.split(opening, 1).join()}${opening}</div></body></html>`;
}

/** For a panel that has no report. It runs no script. */
export function noticePage(notice: string): string {
  const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'">`;
  return `<!DOCTYPE html><html lang="en"><head>${policy}</head><body>${paragraph(notice)}</body></html>`;
}

export function paragraph(text: string): string {
  return `<p role="status">${escapeHtml(text)}</p>`;
}

function isOffset(value: unknown): value is number {
  return typeof value === "number" && Number.isSafeInteger(value) && value >= 0;
}
