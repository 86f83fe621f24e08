// A sorted list of paths, as it travels to the page. Neighbours in such a list share most of their text, so each path
// is written as one character that says how much it shares with the one before, and then the rest.

/** The most that one ASCII character can count. */
const MAX_SHARED = 126;

export function packPaths(paths: readonly string[]): string {
  let previous = '';
  const records = paths.map((path) => {
    const most = Math.min(MAX_SHARED, path.length, previous.length);
    let shared = 0;
    while (shared < most && path.charCodeAt(shared) === previous.charCodeAt(shared)) shared++;
    // Half of a surrogate pair would not survive as UTF-8.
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
