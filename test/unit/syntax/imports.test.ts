import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { importsJob } from '../../../src/engines/syntax/imports/job';
import { dist } from './structural/search';

/** Writes the files, and gives what the first one imports. */
async function scope(files: Record<string, string>, unsaved: Record<string, string> = {}) {
  const root = mkdtempSync(join(tmpdir(), 'imports-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  const found = await importsJob(dist, {
    entry: { path: join(root, Object.keys(files)[0] ?? '') },
    unsaved: Object.entries(unsaved).map(([name, text]) => ({ path: join(root, name), text })),
  });
  return {
    files: found.files.map((path) => relative(root, path).replaceAll('\\', '/')),
    missing: found.missing.map(({ specifier }) => specifier),
  };
}

const empty = (names: string): Record<string, string> => Object.fromEntries(names.split(' ').map((name) => [name, '']));

test('every form of import is followed, and nothing that only looks like one', async () => {
  const { files } = await scope({
    'main.ts': `import type { A } from './a'; export * from "./b"; import c = require('./c'); import './d.css?inline';
      async () => [await import(/* lazy */ \`./e\`), require('./f'), x.require('./no'), import(\`./no\${x}\`)];
      // import './no'
      export default "./no";`,
    ...empty('a.ts b.tsx c.js d.css e.mjs f.json no.ts'),
  });
  expect(files).toEqual(['main.ts', 'a.ts', 'b.tsx', 'c.js', 'd.css', 'e.mjs', 'f.json']);
});

test('index files, compiled names and cycles are resolved, and packages left out', async () => {
  expect(
    await scope({
      'main.js': "import './lib'; import 'pkg'; import './node_modules/pkg'; import './gone'",
      'lib/index.ts': "import './a.js'; import '../main.js'",
      'lib/a.ts': "import '.'; import './b.service'",
      ...empty('lib/b.service.ts node_modules/pkg/index.js'),
    }),
  ).toEqual({ files: ['main.js', 'lib/index.ts', 'lib/a.ts', 'lib/b.service.ts'], missing: ['./gone'] });
});

test('paths and baseUrl are inherited, and the longest alias wins', async () => {
  const { files } = await scope({
    'app/main.ts': "import '@/a'; import '@/ui/b'; import 'one'; import 'c'",
    'app/tsconfig.json': '{ "extends": ["shared", "../config/base"], /* note */ }',
    'node_modules/shared/tsconfig.json': '{ "compilerOptions": { "baseUrl": "${configDir}/../src" } }',
    'config/base.json': `{ "extends": "../app/tsconfig.json", "compilerOptions": {
      "paths": { "@/*": ["none/*", "*"], "@/ui/*": ["widgets/*"], "one": ["1.ts"] } } }`,
    ...empty('src/a.ts src/ui/b.ts src/widgets/b.ts src/1.ts src/c.ts'),
  });
  expect(files).toEqual(['app/main.ts', 'src/a.ts', 'src/widgets/b.ts', 'src/1.ts', 'src/c.ts']);
});

test.each([
  { 'jsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }' },
  {
    'tsconfig.json': '{ "references": [{ "path": "./tsconfig.app.json" }] }',
    'tsconfig.app.json': '{ "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }',
  },
])('paths work without a baseUrl in %j', async (configs) => {
  const { files } = await scope({ 'src/main.js': "import '~/a'", 'src/a.js': '', ...configs });
  expect(files).toEqual(['src/main.js', 'src/a.js']);
});

test('unsaved text stands in for the disk', async () => {
  const { files } = await scope({ 'main.ts': "import './a'", ...empty('a.ts b.ts') }, { 'a.ts': "import './b'" });
  expect(files).toEqual(['main.ts', 'a.ts', 'b.ts']);
});

test('the entry must be a script', async () => {
  await expect(scope({ 'main.py': '' })).rejects.toThrow('main.py is not a JavaScript or TypeScript file.');
});
