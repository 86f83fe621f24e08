// VS Code shows the package's README on the extension's page. That page keeps only pictures at an https address, and
// only links to the web or to an anchor of its own, so the README's relative paths have to be rewritten.
import { readFile, writeFile } from 'node:fs/promises';
import { posix } from 'node:path';

/** This matches a fenced block or a code span, which stay as they are, or else a link or a picture with a relative path. */
const CODE_OR_LINK = /^```[\s\S]*?^```|`[^`\n]*`|(!?)\[((?:[^\]`]|`[^`]*`)*)\]\((?!\w+:)([^)\s]+)\)/gm;
const FENCE_OR_HEADING = /^```[\s\S]*?^```|^(#+) (.+)/gm;
/** This drawing in text stands in for the screenshot, which the page cannot load from the package. */
const DRAWING = 'media/screenshot.html';

/**
 * Writes the extension's page, and returns its path. With `publicUrl`, the https address at which the project's files
 * can be read, pictures and links point there. Without it, the page holds the whole manual.
 */
export async function writeExtensionPage(dist: string, publicUrl: string | undefined): Promise<string> {
  const path = posix.join(dist, 'README.md');
  await writeFile(path, publicUrl ? await buildLinkedPage(publicUrl) : await buildSelfContainedPage());
  return path;
}

async function buildLinkedPage(publicUrl: string): Promise<string> {
  if (!publicUrl.startsWith('https://')) throw new Error(`"${publicUrl}" is not an https address.`);
  const base = publicUrl.replace(/\/?$/, '/');
  return rewriteLinks(await readPage('README.md'), (label, target, isPicture) =>
    isPicture ? `![${label}](${base}${target}?raw=true)` : `[${label}](${target.startsWith('#') ? '' : base}${target})`,
  );
}

async function buildSelfContainedPage(): Promise<string> {
  const drawing = (await readPage(DRAWING)).trim();
  // A page joins this set when a link first leads to it, and the loop then reaches it too.
  const pages = new Set(['README.md']);
  const sections: string[] = [];
  for (const page of pages) {
    const linked = rewriteLinks(await readPage(page), (label, target, isPicture) => {
      const [relative, heading] = target.split('#');
      const file = relative ? posix.join(page, '..', relative) : page;
      if (isPicture) return file === 'media/screenshot.png' ? drawing : label;
      if (file !== 'README.md' && !/^docs\/.*\.md$/.test(file)) return label;
      pages.add(file);
      return `[${label}](#${toAnchor(file, heading)})`;
    });
    sections.push(`<a id="${toAnchor(page)}"></a>\n\n${addAnchors(page, linked)}`);
  }
  return sections.join('\n');
}

async function readPage(path: string): Promise<string> {
  return (await readFile(path, 'utf8')).replaceAll('\r\n', '\n');
}

function rewriteLinks(text: string, rewrite: (label: string, target: string, isPicture: boolean) => string): string {
  return text.replace(CODE_OR_LINK, (whole, mark: string, label: string, target: string | undefined) =>
    target ? rewrite(label, target, mark === '!') : whole,
  );
}

/** Gives each heading an anchor that has its page's name, because several pages have the same headings. */
function addAnchors(page: string, text: string): string {
  return text.replace(FENCE_OR_HEADING, (whole, level: string | undefined, title: string) => {
    if (!level) return whole;
    const slug = title.toLowerCase().replace(/[^\p{L}\d _-]/gu, '');
    return `${level} <a id="${toAnchor(page, slug.replaceAll(' ', '-'))}"></a>${title}`;
  });
}

function toAnchor(page: string, heading?: string): string {
  return ['manual', posix.basename(page, '.md').toLowerCase(), ...(heading ? [heading] : [])].join('--');
}
