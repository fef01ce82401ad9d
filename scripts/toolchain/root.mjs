// A Debian 13 in a folder. Every mount is made in a namespace of its own, so none outlives its command.
import { chmodSync, cpSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { findOnPath, run, runAloud } from '../lib/processes.mjs';
import { say, SetupError } from '../lib/report.mjs';

/** @import { Network } from './host.mjs' */

const SUITE = 'trixie';

/** The newest Nodes need libatomic. */
const PACKAGES = 'git,libatomic1';

/** The build claims to need no root, so it gets none. */
const USER = 'newcomer';
const HOME = `/home/${USER}`;
const CACHE = `${HOME}/.cache`;
export const CHECKOUT = `${HOME}/pcre2js`;

const ENTER = `root=$1 cache=$2; shift 2
mount -t proc proc "$root/proc"
chroot "$root" chown -R ${USER}: ${HOME}
mount --bind "$cache" "$root${CACHE}"
chroot "$root" chown ${USER}: ${CACHE}
exec chroot --userspec=${USER}:${USER} "$root" "$@"`;

export function requireRootTools() {
  if (process.getuid?.() !== 0) throw new SetupError('this test uses chroot. Run it as root, on Linux.');
  if (!findOnPath('debootstrap'))
    throw new SetupError('this test needs debootstrap. Install it with apt-get.');
}

/**
 * @param {string} root
 * @param {string | undefined} mirror
 */
export async function bootstrap(root, mirror) {
  say('installing Debian 13 in a folder');
  const args = ['--variant=minbase', `--include=${PACKAGES}`, SUITE, root, ...(mirror ? [mirror] : [])];
  await run('unshare', ['--mount', 'debootstrap', ...args], { name: 'debootstrap' });
  await run('chroot', [root, 'useradd', '--create-home', '--user-group', USER]);
  mkdirSync(join(root, CACHE));
}

/**
 * Copies in the Node and the npm that run us. Debian's own would bring hundreds of packages, and so hide
 * any that the build forgets to get.
 * @param {string} root
 */
export function addNode(root) {
  const npmScript = process.env.npm_execpath ?? findOnPath('npm');
  if (!npmScript) throw new SetupError('cannot find npm.');
  const prefix = join(root, 'usr/local');
  cpSync(process.execPath, join(prefix, 'bin/node'));
  cpSync(resolve(realpathSync(npmScript), '../..'), join(prefix, 'lib/node_modules/npm'), {
    recursive: true,
    verbatimSymlinks: true,
  });
  for (const name of ['npm', 'npx'])
    symlinkSync(`../lib/node_modules/npm/bin/${name}-cli.js`, join(prefix, 'bin', name));
}

/**
 * @param {string} root
 * @param {Network} network
 */
export function addNetwork(root, { aptSettings, files }) {
  writeFileSync(join(root, 'etc/apt/apt.conf.d/host'), aptSettings);
  for (const file of files) cpSync(realpathSync(file), join(root, file));
  // A certificate may lie in root's home.
  chmodSync(join(root, 'root'), 0o755);
}

/**
 * Runs shell commands in the checkout, as an ordinary user, until one fails.
 * @param {string} root
 * @param {string} commands
 * @param {{ cache: string, env: Network['env'] }} options `cache` is the folder to mount as the user's.
 */
export async function runInRoot(root, commands, { cache, env }) {
  mkdirSync(cache, { recursive: true });
  const variables = Object.entries({ ...env, HOME, PATH: '/usr/local/bin:/usr/bin:/bin' });
  const assignments = variables.map((pair) => pair.join('='));
  const inside = ['env', '-i', `--chdir=${CHECKOUT}`, ...assignments, 'sh', '-exc', commands];
  if (!(await runAloud('unshare', ['--mount', 'sh', '-ec', ENTER, 'sh', root, cache, ...inside])))
    throw new SetupError('the commands failed on Debian 13.');
}
