import { formatSize } from '../../../shared/format';
import { findChangedLine, PATCH_LIMIT_BYTES, type Patch } from '../../engines/git/patches';
import type { PreviewSpec } from '../../engines/preview/spec';

interface PatchOptions {
  /** This names the changed file, for a patch that has no header. */
  path?: string;
  /** The preview starts at the first added or removed line that has this text. */
  find?: string;
}

export function createPatchPreview(
  title: string,
  { text, truncated }: Patch,
  { path, find }: PatchOptions = {},
): PreviewSpec {
  if (text === '') return { kind: 'message', title, text: 'There are no changes to show.' };
  const banner = truncated
    ? `This diff is cut at ${formatSize(PATCH_LIMIT_BYTES)}. The diff editor shows all of it.`
    : undefined;
  return { kind: 'diff', title, banner, patch: text, path, offset: find ? findChangedLine(text, find) : 0 };
}
