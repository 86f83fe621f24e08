// Usage: node run-code-server.cjs PACKAGE_FOLDER [flags]. code-server's own entry point loads everything twice, in a
// parent and a child, and gives up if the child takes ten seconds. This runs the same server in one process.
const { join } = require('node:path');

const [packageFolder = '', ...flags] = process.argv.slice(2);
/** @param {string} name */
const load = (name) => require(join(packageFolder, 'out', 'node', name));

async function run() {
  const [cli, main] = [load('cli'), load('main')];
  const given = cli.parse(flags);
  const args = await cli.setDefaults(given, await cli.readConfigFile(given.config));
  if (main.shouldSpawnCliProcess(args)) return main.runCodeCli(args);
  load('wrapper').wrapper.preventExit();
  return main.runCodeServer(args);
}

run().catch((error) => {
  console.error(error);
  load('wrapper').wrapper.exit(1);
});
