import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/** Writes a working finder and returns its path. A copy of `typesFile` goes beside it, for completion in the editor. */
export async function scaffoldFinder(folder: string, name: string, typesFile: string): Promise<string> {
  const file = getFinderFilePath(folder, name);
  await mkdir(folder, { recursive: true });
  await copyFile(typesFile, join(folder, 'custom-provider.d.ts'));
  await writeFile(file, renderTemplate(name), { flag: 'wx' });
  return file;
}

export function getFinderFilePath(folder: string, name: string): string {
  return join(folder, `${name}.finder.cjs`);
}

function renderTemplate(name: string): string {
  return `// Run "Find Custom Finders" to try it. It reloads on save. To give it a key, add to keybindings.json:
// { "key": "ctrl+alt+1", "command": "code-telescope.fuzzy.custom", "args": { "finder": "custom.${name}" } }
const vscode = require('vscode');

/** @type {import('./custom-provider').CustomFinder} */
module.exports = {
  id: 'custom.${name}',
  title: '${name}',

  // A row with a path gets preview, open, open beside and mark for free.
  async items() {
    const files = await vscode.workspace.findFiles('**/*.md', '**/node_modules/**');
    return [
      { text: 'Edit this finder', icon: 'edit', path: __filename },
      ...files.map((uri) => ({ text: vscode.workspace.asRelativePath(uri), path: uri })),
    ];
  },
};
`;
}
