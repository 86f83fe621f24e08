// This module compresses a sorted list of paths for sending to the page. Neighbours in such a list share most of their
// text, so each path is written as one character that gives the length of the prefix that it shares with the path
// before it, followed by the rest of the path.

/** This is the longest shared prefix whose length fits in one ASCII character. */
const MAX_SHARED_CHARS = 126;

export function packPaths(paths: readonly string[]): string {
  let previous = '';
  const records = paths.map((path) => {
    const limit = Math.min(MAX_SHARED_CHARS, path.length, previous.length);
    let shared = 0;
    while (shared < limit && path.charCodeAt(shared) === previous.charCodeAt(shared)) shared++;
    // The prefix must not end inside a surrogate pair, because half of a pair does not survive encoding as UTF-8.
    if ((path.charCodeAt(shared) & 0xfc00) === 0xdc00) shared--;
    previous = path;
    return String.fromCharCode(shared + 1) + path.slice(shared);
  });
  return records.join('\0');
}

export function unpackPaths(packed: string): string[] {
  let previous = '';
  return (packed ? packed.split('\0') : []).map((record) => {
    previous = previous.slice(0, record.charCodeAt(0) - 1) + record.slice(1);
    return previous;
  });
}
