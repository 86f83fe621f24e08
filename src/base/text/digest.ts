import { createHash } from 'node:crypto';

/**
 * Hashes a text or a file's bytes, so that a later change can be detected. A file's text is hashed as `decodeFile`
 * returns it.
 */
export function computeDigest(content: string | Uint8Array): string {
  return createHash('sha1').update(content).digest('base64');
}
