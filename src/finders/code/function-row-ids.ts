import { computeDigest } from '../../base/text/digest';
import type { Definition } from '../../engines/syntax/functions/definition';
import { fnv1a } from '../../engines/syntax/functions/fnv1a';

/**
 * The characters of a path's digest that an id keeps. That is 54 bits, which two files of a workspace will not share.
 */
const FILE_ID_LENGTH = 9;

/**
 * Creates a function that returns the row ids of one file's functions, and must be called in their order. An id comes
 * from the file's path and the function's name, not from a position, so a resumed picker finds its row again after
 * edits. Both are hashed, as a large tree has hundreds of thousands of rows. Functions with the same name, such as
 * overloads, are numbered.
 */
export function createRowIdGenerator(path: string): (definition: Pick<Definition, 'name' | 'container'>) => string {
  const fileId = computeDigest(path).slice(0, FILE_ID_LENGTH);
  const repeats = new Map<number, number>();
  return ({ name, container }) => {
    const hash = fnv1a(`${container}\t${name}`);
    const earlier = repeats.get(hash) ?? 0;
    repeats.set(hash, earlier + 1);
    // Unlike `+`, `join` makes a flat string in V8, which does not keep its parts in memory.
    return [fileId, hash.toString(36), earlier > 0 ? `#${earlier}` : ''].join('');
  };
}
