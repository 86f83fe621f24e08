// As in VS Code, a line ends at an LF, at a CRLF, or at a CR that no LF follows.

const CR = 13;
const LF = 10;

/** Replaces each CR that no LF follows with an LF. Every offset, line and column stays the same. */
export function replaceLoneCr(text: string): string {
  return text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text;
}

/** Tells whether there is a CR that no LF follows. The bytes may be in any encoding other than UTF-16. */
export function hasLoneCr(bytes: Uint8Array): boolean {
  for (let at = bytes.indexOf(CR); at >= 0; at = bytes.indexOf(CR, at + 1)) {
    if (bytes[at + 1] !== LF) return true;
  }
  return false;
}

/** Finds the offset at which each line starts. The bytes may be in any encoding other than UTF-16. */
export function findLineStarts(bytes: Uint8Array): number[] {
  const starts = [0];
  let lf = bytes.indexOf(LF);
  let cr = bytes.indexOf(CR);
  while (lf >= 0 || cr >= 0) {
    if (cr >= 0 && (lf < 0 || cr < lf)) {
      if (lf !== cr + 1) starts.push(cr + 1);
      cr = bytes.indexOf(CR, cr + 1);
    } else {
      starts.push(lf + 1);
      lf = bytes.indexOf(LF, lf + 1);
    }
  }
  return starts;
}
