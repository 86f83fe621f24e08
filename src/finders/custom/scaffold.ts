import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/** Writes a finder that runs as it is, with a copy of the `types` file beside it for completion. */
export async function scaffold(folder: string, name: string, types: string): Promise<string> {
  const file = fileFor(folder, name);
  await mkdir(folder, { recursive: true });
  await copyFile(types, join(folder, 'custom-provider.d.ts'));
  await writeFile(file, template(name), { flag: 'wx' });
  return file;
}

export function fileFor(folder: string, name: string): string {
  return join(folder, `${name}.finder.cjs`);
}

function template(name: string): string {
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
