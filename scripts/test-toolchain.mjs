// Runs the README's commands on a fresh Debian 13. With --short, builds the core there and runs PCRE2's tests.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createOnce, withScratchFolder } from './lib/files.mjs';
import { inCache, inProject } from './lib/paths.mjs';
import { run } from './lib/processes.mjs';
import { main, say, SetupError } from './lib/report.mjs';
import { sha256 } from './lib/stamps.mjs';
import { installDependencies } from './steps/dependencies.mjs';
import { sourceFolder, unpackSource } from './steps/source.mjs';
import { copyCheckout, readmeCommands } from './toolchain/checkout.mjs';
import { debianMirror, readNetwork } from './toolchain/host.mjs';
import { addNetwork, addNode, bootstrap, CHECKOUT, requireRootTools, runInRoot } from './toolchain/root.mjs';

const SHORT_COMMANDS =
  'node scripts/build-core.mjs\nnode_modules/.bin/vitest run --project all test/conformance';

/** The short test keeps Debian and its compiler until one of the scripts that got them changes. */
const INSTALLERS = ['toolchain/root.mjs', 'compilers/debian.mjs', 'lib/apt.mjs'];

/** @param {string} scratch */
async function testInFull(scratch) {
  const root = join(scratch, 'root');
  await bootstrap(root, await debianMirror());
  await copyCheckout(join(root, CHECKOUT));
  await tryCommands(root, readmeCommands(), join(scratch, 'cache'));
}

/** @param {string} scratch */
async function testInShort(scratch) {
  const mirror = await debianMirror();
  const installers = INSTALLERS.map((name) => readFileSync(inProject('scripts', name), 'utf8'));
  const kept = inCache(`debian-13-${sha256(JSON.stringify([mirror, installers])).slice(0, 16)}`);
  const root = join(scratch, 'root');
  await copyTree(await createOnce(join(kept, 'root'), (draft) => bootstrap(draft, mirror)), root);

  await installDependencies();
  await unpackSource();
  await copyCheckout(join(root, CHECKOUT));
  await copyTree(inProject('node_modules'), join(root, CHECKOUT, 'node_modules'));
  await copyTree(sourceFolder, join(root, CHECKOUT, 'vendor/pcre2'));
  await tryCommands(root, SHORT_COMMANDS, join(kept, 'cache'));
}

/**
 * @param {string} root
 * @param {string} commands
 * @param {string} cache
 */
async function tryCommands(root, commands, cache) {
  const network = await readNetwork();
  addNetwork(root, network);
  addNode(root);
  await runInRoot(root, commands, { cache, env: network.env });
}

/**
 * Node's own copying cannot make the devices of a root.
 * @param {string} from
 * @param {string} to
 */
function copyTree(from, to) {
  return run('cp', ['--archive', `${from}/.`, to]);
}

await main(async () => {
  const args = process.argv.slice(2);
  if (args.some((arg) => arg !== '--short'))
    throw new SetupError('usage: npm run test:toolchain [-- --short]');
  requireRootTools();
  // Ctrl-C then stops only the running command, and we remove the gigabytes that it leaves.
  process.on('SIGINT', () => say('interrupted'));
  await withScratchFolder(inCache(), args.length > 0 ? testInShort : testInFull);
  say(`passed on Debian 13, in ${process.uptime().toFixed(0)} s`);
});
