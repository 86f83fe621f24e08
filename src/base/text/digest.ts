import { createHash } from 'node:crypto';

/** Tells whether a text or a file's bytes are still the same. A file's text is taken as `decode` gives it. */
export function computeDigest(content: string | Uint8Array): string {
  return createHash('sha1').update(content).digest('base64');
}
