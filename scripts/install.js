// Installs the dependencies if they are missing or out of date, so that every npm script works on a fresh clone.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

/** @param {string} path @returns {number} */
const readModifiedTime = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (readModifiedTime('node_modules/.package-lock.json') < readModifiedTime('package-lock.json'))
  execSync('npm ci', { stdio: 'inherit' });
