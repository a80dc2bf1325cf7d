// Makes a file name out of words that come from a grammar.

/** At four bytes each, this many characters stay under the usual limit of 255 bytes. */
const MAX_CHARACTERS = 60;
/** Windows takes these for devices, whatever the extension. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** The result names no other folder and no hidden file. A prime is spelled out, so that `E` and `E'` differ. */
export function safeFileName(wanted: string, fallback: string): string {
  const words = wanted.replace(/['′’]/g, "-prime-").match(/[\p{L}\p{M}\p{N}_]+/gu) ?? [fallback];
  const name = Array.from(words.join("-")).slice(0, MAX_CHARACTERS).join("");
  return DEVICE.test(name) ? `${name}-${fallback}` : name;
}
