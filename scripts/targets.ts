import { existsSync } from 'node:fs';

/** This package installs on any platform, and has no ripgrep of its own. */
export const UNIVERSAL = 'universal';

/** These are the packages that can be built. All but the universal one go by VS Code's names for its platforms. */
export const TARGETS = [
  ...['win32', 'darwin', 'linux', 'alpine'].flatMap((system) => [`${system}-x64`, `${system}-arm64`]),
  'linux-armhf',
  UNIVERSAL,
];

const system = existsSync('/etc/alpine-release') ? 'alpine' : process.platform;
const machine = `${system}-${process.arch === 'arm' ? 'armhf' : process.arch}`;

export const CURRENT_TARGET = TARGETS.includes(machine) ? machine : UNIVERSAL;
