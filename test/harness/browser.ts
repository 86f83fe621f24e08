import { existsSync } from 'node:fs';
import { type Browser, chromium } from 'playwright-core';
import { exec, installDebian, which } from '../../scripts/tools';

/** The path of a Chromium: `CHROMIUM`, one on the PATH, or one that is installed now. */
export function installBrowser(): string {
  const find = (): string | undefined =>
    process.env.CHROMIUM ??
    ['chromium', 'chromium-browser', 'google-chrome'].map(which).find(Boolean) ??
    [chromium.executablePath()].find((path) => existsSync(path));
  if (!find() && !installDebian('chromium', 'fonts-dejavu-core'))
    exec('npx', ['playwright-core', 'install', 'chromium']);
  const path = find();
  if (!path) throw new Error('No Chromium was found. Install one, or set CHROMIUM to its path.');
  return path;
}

/** A headless browser that reaches nothing but this machine. */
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
