import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { findImportFaults } from '../../../scripts/structure/import-faults';

/** Writes a project with the imports in `chains`, each like `a.ts > b.ts > vscode`, and names the rules that it breaks. */
async function findBrokenRules(chains, writeImport) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'code-telescope-')));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const isFile = (name) => /\.tsx?$/.test(name);
  for (const chain of chains) {
    const names = chain.split(' > ');
    for (const [index, file] of names.entries()) {
      if (!isFile(file)) continue;
      const next = names[index + 1];
      const specifier =
        next && isFile(next) ? `./${posix.relative(posix.dirname(file), next).replace(/\.tsx?$/, '')}` : next;
      const markup = file.endsWith('.tsx') ? 'console.log(<p>text</p>);\n' : '';
      mkdirSync(dirname(join(root, file)), { recursive: true });
      writeFileSync(join(root, file), `${markup}${specifier ? writeImport(specifier) : ''}\n`, { flag: 'a' });
    }
  }
  const folders = new Set(chains.map((chain) => chain.split('/')[0]));
  return [...new Set((await findImportFaults(root, [...folders])).map(({ rule }) => rule))];
}

describe.each([
  ['an import', (specifier) => `import { value } from '${specifier}';`],
  ['a type-only import', (specifier) => `import type { Value } from '${specifier}';`],
  ['a type-only export', (specifier) => `export type { Value } from '${specifier}';`],
  ['an import inside a type', (specifier) => `type Value = import('${specifier}').Value;`],
  ['a dynamic import', (specifier) => `import('${specifier}');`],
])('%s', (_, writeImport) => {
  test('may run down the layers', async () => {
    const chains = [
      'src/extension.ts > src/picker/a.ts > src/contract/a.ts > src/engines/git/a.ts > src/base/ui/a.ts > vscode',
      'src/extension.ts > src/finders/all.ts > src/finders/git/a.ts > src/finders/git/b.ts > src/finders/common/a.ts',
      'src/engines/syntax/a.ts > src/base/process/child-process.ts > node:child_process',
      'src/base/process/worker.ts > node:worker_threads',
      'src/base/text/a.ts > shared/a.ts',
      'webview/main.tsx > webview/components/a.tsx > shared/a.ts',
    ];
    expect(await findBrokenRules(chains, writeImport)).toEqual([]);
  });

  test.each([
    ['no-file-cycle', ['webview/a.tsx > webview/b.tsx > webview/c.ts > webview/a.tsx']],
    ['no-folder-cycle', ['shared/a/one/a.ts > shared/b/one/a.ts', 'shared/b/two/a.ts > shared/a/two/a.ts']],
    ['no-folder-cycle', ['shared/a.ts > shared/child/a.ts > shared/b.ts']],
    ['no-folder-cycle', ['shared/a/a.ts > shared/b/a.ts > shared/c/a.ts > shared/a/b.ts']],
    ['no-upward-import', ['src/base/a.ts > src/engines/a.ts']],
    ['no-upward-import', ['src/engines/a.ts > src/contract/a.ts']],
    ['no-upward-import', ['src/contract/a.ts > src/picker/a.ts']],
    ['no-upward-import', ['src/picker/a.ts > src/finders/git/a.ts']],
    ['no-upward-import', ['src/finders/all.ts > src/extension.ts']],
    ['no-file-outside-layers', ['src/extension.ts > src/other/a.ts']],
    ['no-picker-in-finders', ['src/finders/git/a.ts > src/picker/a.ts']],
    ['no-other-family', ['src/finders/git/a.ts > src/finders/github/a.ts']],
    ['no-other-family', ['src/finders/common/a.ts > src/finders/git/a.ts']],
    ['no-other-side', ['src/base/a.ts > webview/a.ts']],
    ['no-other-side', ['webview/a.tsx > src/base/a.ts']],
    ['no-other-side', ['shared/a.ts > src/base/a.ts']],
    ['no-other-side', ['shared/a.ts > webview/a.ts']],
    ['no-node-in-page', ['shared/a.ts > node:path']],
    ['no-vscode-in-page', ['webview/a.tsx > vscode']],
    ['no-vscode-in-plain-logic', ['src/engines/syntax/a.ts > src/base/ui/a.ts > src/base/ui/b.ts > vscode']],
    ['one-process-starter', ['src/engines/a.ts > node:child_process']],
    ['one-worker-starter', ['src/engines/a.ts > worker_threads']],
    ['no-unresolved-import', ['src/base/a.ts > ./missing']],
  ])('breaks %s in %j', async (rule, chains) => {
    expect(await findBrokenRules(chains, writeImport)).toEqual([rule]);
  });
});
