import { formatSize } from '../../../shared/format';
import { PATCH_LIMIT_BYTES, type Patch } from '../../engines/git/patches';
import type { PreviewSpec } from '../../engines/preview/spec';

/** `path` names the changed file, for a patch that has no header. */
export function createPatchPreview(title: string, { text, truncated }: Patch, path?: string): PreviewSpec {
  if (text === '') return { kind: 'message', title, text: 'There are no changes to show.' };
  const banner = truncated
    ? `This diff is cut at ${formatSize(PATCH_LIMIT_BYTES)}. The diff editor shows all of it.`
    : undefined;
  return { kind: 'diff', title, banner, patch: text, path };
}
