import { existsSync } from 'node:fs';
import { type Browser, chromium } from 'playwright-core';
import { installDebianPackages, runTool, which } from '../../scripts/tools';

/**
 * Returns the path of a Chromium: the one that `CHROMIUM` names, one on the PATH, or one that this function installs.
 */
export function installBrowser(): string {
  const find = (): string | undefined =>
    process.env.CHROMIUM ??
    ['chromium', 'chromium-browser', 'google-chrome'].map(which).find(Boolean) ??
    [chromium.executablePath()].find((path) => existsSync(path));
  if (!find() && !installDebianPackages('chromium', 'fonts-dejavu-core'))
    runTool('npx', ['playwright-core', 'install', 'chromium']);
  const path = find();
  if (!path) throw new Error('No Chromium was found. Install one, or set CHROMIUM to its path.');
  return path;
}

/** Launches a headless browser that can reach only this machine. */
export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: installBrowser(),
    ignoreDefaultArgs: ['--hide-scrollbars'],
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}
