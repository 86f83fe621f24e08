import { existsSync } from 'node:fs';
import { chmod, copyFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { CACHE_FOLDER, runTool } from '../tools';

/**
 * Copies ripgrep for a target such as `win32-arm64`. npm installs only this machine's binary, so others are downloaded.
 */
export async function copyRipgrep(dist: string, target: string): Promise<void> {
  const name = target.startsWith('win32') ? 'rg.exe' : 'rg';
  const binaryPath = join('node_modules', '@vscode', `ripgrep-${target}`, 'bin', name);
  await mkdir(join(dist, 'bin'), { recursive: true });
  await copyFile(
    existsSync(binaryPath) ? binaryPath : join(await fetchPackage(target), binaryPath),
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
