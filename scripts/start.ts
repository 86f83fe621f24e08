// `npm start [folder]` opens a folder with the extension loaded, in desktop VS Code if it is there, or else in
// code-server.
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { bundle } from './bundle';
import { installExtension, LATEST_HOST, startServer } from './code-server';
import { CACHE_FOLDER, runTool, which } from './tools';
import { VSIX, writeVsix } from './vsix';

const folder = resolve(process.env.INIT_CWD ?? '.', process.argv[2] ?? '.');
if (!existsSync(folder)) {
  console.error(`${folder} does not exist.`);
  process.exit(1);
}

// In a remote terminal, `code` only forwards to the open window, and cannot load an extension under development.
const code = which('code');
if (code && !code.includes('remote-cli')) {
  await bundle();
  runTool('code', ['--new-window', `--extensionDevelopmentPath=${resolve('.')}`, folder]);
} else {
  await writeVsix();
  LATEST_HOST.install();
  const profile = {
    host: LATEST_HOST,
    data: join(CACHE_FOLDER, 'start', 'data'),
    extensions: join(CACHE_FOLDER, 'start', 'extensions'),
  };
  await installExtension(profile, VSIX);
  const password = randomBytes(12).toString('base64url');
  const { url } = await startServer(profile, ['--auth', 'password'], { PASSWORD: password });
  console.log(`\nOpen      ${url}/?folder=${encodeURIComponent(folder)}\nPassword  ${password}\n`);
  console.log('Ctrl+Alt+F finds files, Ctrl+Alt+G finds text, and Ctrl+Alt+P lists every finder.');
  console.log('Trust the folder to have git and symbols. Ctrl+C here stops the server.');
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit());
}
