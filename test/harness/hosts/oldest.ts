import { copyFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rgPath } from '@vscode/ripgrep';
import { type Host, installServer, LATEST_HOST, locateServer } from '../../../scripts/code-server';
import { installNpmPackages } from '../../../scripts/tools';

/** This code-server has VS Code 1.100, the oldest that `engines.vscode` allows. */
const VERSION = '4.100.3';
export const OLDEST_SERVER = locateServer(VERSION);

/** VS Code writes its logs through spdlog, and some tests read them. */
const PLAIN_LOGGER = `
const { appendFileSync, mkdirSync } = require('node:fs');
exports.setFlushOn = () => {};
exports.createAsyncRotatingLogger = async (name, path) => {
  mkdirSync(require('node:path').dirname(path), { recursive: true });
  const writers = ['trace', 'debug', 'info', 'warn', 'error', 'critical'].map((level) => [
    level,
    (text) => appendFileSync(path, \`[\${level === 'warn' ? 'warning' : level}] \${text}\\n\`),
  ]);
  return { ...Object.fromEntries(writers), setLevel() {}, setPattern() {}, clearFormatters() {}, flush() {}, drop() {} };
};`;

/**
 * These stand in for VS Code's native modules, which would have to be compiled, and for Windows cannot be compiled
 * here. They write logs, watch the parent process and identify the machine. The extension uses none of them.
 */
const STAND_INS = {
  '@vscode/spdlog': PLAIN_LOGGER,
  'native-watchdog': 'exports.start = () => {}; exports.exit = (code) => process.reallyExit(code);',
  '@vscode/deviceid': "exports.getDeviceId = async () => 'test';",
  '@vscode/windows-registry': 'exports.GetStringRegKey = () => undefined;',
};

export const OLDEST_HOST: Host = {
  ...LATEST_HOST,
  install: () => installServer(VERSION, '20', provideNativeModules),
  prepare: () => ({ program: OLDEST_SERVER.node, args: OLDEST_SERVER.nodeArgs }),
};

function provideNativeModules(): void {
  const modules = join(OLDEST_SERVER.vscode, 'node_modules');
  for (const [name, source] of Object.entries(STAND_INS)) replaceModule(join(modules, name), source);
  // code-server checks passwords with argon2, and the tests use none.
  replaceModule(join(OLDEST_SERVER.home, 'node_modules/argon2'), '');
  // This version of the terminal's module comes with its binaries.
  const terminal = join(OLDEST_SERVER.home, 'terminal');
  mkdirSync(terminal);
  installNpmPackages(terminal, 'node-pty@1.2.0-beta.15');
  rmSync(join(modules, 'node-pty'), { recursive: true });
  renameSync(join(terminal, 'node_modules/node-pty'), join(modules, 'node-pty'));
  // This version of VS Code downloads its ripgrep in an install script.
  mkdirSync(join(modules, '@vscode/ripgrep/bin'), { recursive: true });
  copyFileSync(rgPath, join(modules, '@vscode/ripgrep/bin/rg'));
}

function replaceModule(folder: string, source: string): void {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ main: 'index.js' }));
  writeFileSync(join(folder, 'index.js'), source);
}
