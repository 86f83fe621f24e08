/** Computes the 32-bit FNV-1a hash of a text's UTF-16 units. It picks the index's shards, so it must not change. */
export function fnv1a(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}
