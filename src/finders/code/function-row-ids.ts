import { computeDigest } from '../../base/text/digest';
import type { Definition } from '../../engines/syntax/functions/definition';
import { fnv1a } from '../../engines/syntax/functions/fnv1a';

/** Characters of a path's digest that an id keeps: 54 bits, which two files of a workspace will not share. */
const FILE_ID_LENGTH = 9;

/**
 * A function that gives the row ids of one file's functions, to be called in their order. An id comes from the file's
 * path and the function's name, not from a place, so a resumed picker finds its row again after edits. Both are hashed,
 * as a large tree has hundreds of thousands of rows. Namesakes, such as overloads, are numbered.
 */
export function identifyFunctionsIn(path: string): (definition: Pick<Definition, 'name' | 'container'>) => string {
  const fileId = computeDigest(path).slice(0, FILE_ID_LENGTH);
  const repeats = new Map<number, number>();
  return ({ name, container }) => {
    const hash = fnv1a(`${container}\t${name}`);
    const earlier = repeats.get(hash) ?? 0;
    repeats.set(hash, earlier + 1);
    // Unlike `+`, `join` makes a flat string, which holds on to none of its parts.
    return [fileId, hash.toString(36), earlier > 0 ? `#${earlier}` : ''].join('');
  };
}
