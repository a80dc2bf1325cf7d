// Quick looks at the shape of lines. They decide when to ask the server, and never that a text is a grammar.

/** A longer text is not looked at. Such a grammar needs "Treat as Grammar". */
export const MAX_LENGTH = 512 * 1024;
/** An operator stands near the start of its line, so the rest of a long line is not searched. */
const MAX_HEAD_LENGTH = 200;
/** Comments and long right-hand sides can take up most lines of a grammar. */
const MIN_SHARE_OF_RULE_LINES = 0.1;
/** How many lines back a rule still shows that the user is writing a grammar. */
const LINES_OF_MEMORY = 4;

const NUMBER = String.raw`(?:[(\[]?\d+\w?[.:)\]]*\s*)?`;
const NAME = String.raw`(?:<[^<>]+>|[\p{L}_$@][\p{L}\p{N}_'′’.-]*)`;
const OWN_OPERATOR = String.raw`(?:-+>|=+>|[→⟶⇒➔➜]|::=)`;

const RULE_LINE = new RegExp(String.raw`^\s*(?:${NUMBER}${NAME}\s*)?(?:${OWN_OPERATOR}|[:=|←≔⩴]|<-)`, "u");
const SURE_HEAD = new RegExp(String.raw`^\s*${NUMBER}${NAME}\s*(?:${OWN_OPERATOR}|(?::?=|\s:)\s.*\s\|(?!\|))`, "u");
const POSSIBLE_HEAD = new RegExp(String.raw`^${NAME}\s+(?::?=|:)(?:\s|$)`, "u");

/** Whether the text has enough lines that start like a rule or an alternative to be worth a run of the server. */
export function mayHoldRules(text: string): boolean {
  if (text.length > MAX_LENGTH) {
    return false;
  }
  const lines = text.split("\n").filter((line) => line.trim() !== "");
  const ruleLines = lines.filter((line) => RULE_LINE.test(line.slice(0, MAX_HEAD_LENGTH)));
  return ruleLines.length > 0 && ruleLines.length >= lines.length * MIN_SHARE_OF_RULE_LINES;
}

/**
 * Whether the user seems to be writing rules, given the lines up to the cursor's own.
 * A bare `=` or `:` counts only in plain text, since programs are full of them.
 */
export function isWritingRules(lines: string[], isPlainText: boolean): boolean {
  const heads = lines
    .map((line) => line.slice(0, MAX_HEAD_LENGTH))
    .filter((line) => !/^\s*(\||$)/.test(line))
    .slice(-LINES_OF_MEMORY);
  return heads.some((line) => SURE_HEAD.test(line) || (isPlainText && POSSIBLE_HEAD.test(line)));
}
