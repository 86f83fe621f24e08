import { existsSync } from 'node:fs';
import { chmod, copyFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { UNIVERSAL } from '../targets';
import { CACHE_FOLDER, runTool } from '../tools';

/** The Linux programs for x64 and arm64 are linked statically, so they run on Alpine too. */
const RIPGREP_PLATFORMS: Record<string, string> = {
  'alpine-x64': 'linux-x64',
  'alpine-arm64': 'linux-arm64',
  'linux-armhf': 'linux-arm',
};

/**
 * Copies ripgrep for a target such as `win32-arm64`. npm installs only this machine's binary, so others are downloaded.
 */
export async function copyRipgrep(dist: string, target: string): Promise<void> {
  if (target === UNIVERSAL) return;
  const platform = RIPGREP_PLATFORMS[target] ?? target;
  const name = target.startsWith('win32') ? 'rg.exe' : 'rg';
  const binaryPath = join('node_modules', '@vscode', `ripgrep-${platform}`, 'bin', name);
  await mkdir(join(dist, 'bin'), { recursive: true });
  await copyFile(
    existsSync(binaryPath) ? binaryPath : join(await fetchPackage(platform), binaryPath),
    join(dist, 'bin', name),
  );
  await chmod(join(dist, 'bin', name), 0o755);
}

async function fetchPackage(target: string): Promise<string> {
  const { version } = JSON.parse(await readFile('node_modules/@vscode/ripgrep/package.json', 'utf8')) as {
    version: string;
  };
  const folder = join(CACHE_FOLDER, `ripgrep-${target}-${version}`);
  if (existsSync(join(folder, 'package-lock.json'))) return folder;
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, 'package.json'), '{}');
  runTool('npm', ['install', '--force', '--loglevel=error', `@vscode/ripgrep-${target}@${version}`], { cwd: folder });
  return folder;
}
