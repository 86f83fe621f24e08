import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import manifest from '../../package.json';
import { writeExtensionPage } from '../../scripts/assets/extension-page';
import { formatKey } from '../../shared/keys';
import standIns from '../../vendor/vscode/contributions.json';

async function buildPage(publicUrl) {
  const folder = mkdtempSync(join(tmpdir(), 'code-telescope-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return readFileSync(await writeExtensionPage(folder, publicUrl), 'utf8');
}
const listTargets = (page) =>
  [...page.replace(/^```[\s\S]*?^```|`[^`\n]*`/gm, '').matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target);

test("each link on the extension's page leads to the web or to a heading of the page", async () => {
  const page = await buildPage();
  const targets = listTargets(page);
  expect(targets).toContain('#manual--git');
  const isLive = (target) => target.startsWith('https://') || page.includes(`<a id="${target.slice(1)}">`);
  expect(targets.filter((target) => !isLive(target))).toEqual([]);
  expect(page).toContain('<mark>');
});

test("with a public address, the page's picture and links point there", async () => {
  const targets = listTargets(await buildPage('https://example.com/files'));
  expect(targets).toContain('https://example.com/files/media/screenshot.png?raw=true');
  expect(targets).toContain('https://example.com/files/docs/git.md');
  await expect(buildPage('files')).rejects.toThrow('"files" is not an https address.');
});

test('the stand-ins for the built-in extensions name only files that are shipped', () => {
  const entries = Object.values(standIns).flatMap((each) => [...each.grammars, ...each.themes, ...each.iconThemes]);
  expect(entries.filter(({ path }) => !existsSync(join('vendor/vscode', path)))).toEqual([]);
});

test("each step of the walkthrough names its command's chord on its platform", () => {
  const { walkthroughs, keybindings } = manifest.contributes;
  for (const { description, when, completionEvents, media } of walkthroughs[0].steps) {
    const command = completionEvents[0].replace('onCommand:', '');
    const { key, mac } = keybindings.find((each) => each.command === command && each.key.includes(' '));
    const [first, second] = (when === 'isMac' ? mac : key).split(' ').map((part) => formatKey(part, false));
    expect(description.replace('Control', 'Ctrl')).toContain(`\`\`${first}\`\` and then \`\`${second}\`\``);
    expect(existsSync(media.markdown)).toBe(true);
  }
});
