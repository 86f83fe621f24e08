// The rules that dependency-cruiser holds the imports to. docs/architecture.md describes the layers.
import type { IForbiddenRuleType } from 'dependency-cruiser';

/** The layers of `src`, from the top down. */
const LAYERS = ['extension\\.ts$', 'finders/', 'picker/', 'contract/', 'engines/', 'base/'];

/** Code that works on plain values, so that it runs in workers and in unit tests, where there is no `vscode`. */
const PLAIN_VALUE_LOGIC = [
  '^src/base/(globs|process|text|values)/',
  '^src/engines/(replace|syntax)/',
  '^src/picker/type-ahead/hand-over\\.ts$',
  '^src/.*\\.worker\\.ts$',
];

const VSCODE = '^vscode$';

const rules: IForbiddenRuleType[] = [
  {
    name: 'no-file-cycle',
    comment: 'Files must not import each other in a cycle. Move what they share into a file below them.',
    from: {},
    to: { circular: true },
  },
  ...LAYERS.slice(1).map((layer, index) => ({
    name: 'no-upward-import',
    comment: 'Imports run down the layers: extension.ts, finders, picker, contract, engines, base.',
    from: { path: `^src/${layer}` },
    to: { path: LAYERS.slice(0, index + 1).map((above) => `^src/${above}`) },
  })),
  {
    name: 'no-file-outside-layers',
    comment: 'Every file in src belongs to a layer.',
    from: {},
    to: { path: '^src/', pathNot: LAYERS.map((layer) => `^src/${layer}`) },
  },
  {
    name: 'no-picker-in-finders',
    comment: 'A finder reaches the picker only through src/contract.',
    from: { path: '^src/finders/' },
    to: { path: '^src/picker/' },
  },
  {
    name: 'no-other-family',
    comment: 'A family of finders imports no other family. Move what they share to src/finders/common or lower.',
    from: { path: '^src/finders/([^/]+)/' },
    to: { path: '^src/finders/', pathNot: '^src/finders/($1|common)/' },
  },
  {
    name: 'no-other-side',
    comment: 'src, webview and shared each import only their own files, those of shared, and packages.',
    from: { path: '^(src|webview|shared)/' },
    to: { path: '^(src|webview|scripts|test|bench)/', pathNot: '^$1/' },
  },
  {
    name: 'no-node-in-page',
    comment: 'webview and shared run in a browser, which has no Node modules.',
    from: { path: '^(webview|shared)/' },
    to: { dependencyTypes: ['core'] },
  },
  {
    name: 'no-vscode-in-page',
    comment: 'webview and shared run in a browser, which has no vscode module.',
    from: { path: '^(webview|shared)/' },
    to: { path: VSCODE },
  },
  {
    name: 'no-vscode-in-plain-logic',
    comment: 'Logic on plain values must not reach vscode, however indirectly. Pass in the values that it needs.',
    from: { path: PLAIN_VALUE_LOGIC },
    to: { path: VSCODE, reachable: true },
  },
  {
    name: 'one-process-starter',
    comment: 'Start processes through src/base/process/child-process.ts.',
    from: { path: '^src/', pathNot: '^src/base/process/child-process\\.ts$' },
    to: { path: '^(node:)?child_process$' },
  },
  {
    name: 'one-worker-starter',
    comment: 'Start workers through src/base/process/worker.ts.',
    from: { path: '^src/', pathNot: '^src/base/process/worker\\.ts$' },
    to: { path: '^(node:)?worker_threads$' },
  },
  {
    name: 'no-unresolved-import',
    comment: 'An import that cannot be resolved would escape the other rules.',
    from: {},
    to: { couldNotResolve: true, pathNot: VSCODE },
  },
];

export const IMPORT_RULES = rules.map((rule): IForbiddenRuleType => ({ ...rule, severity: 'error' }));
