import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { PrivateApt, requireApt } from '../lib/apt.mjs';
import { createOnce } from '../lib/files.mjs';
import { inCache } from '../lib/paths.mjs';
import { run } from '../lib/processes.mjs';
import { say, SetupError } from '../lib/report.mjs';

/** These find each other by relative paths, so all are unpacked even where the machine has some of them. */
const TOOLCHAIN = /^(emscripten|binaryen|node-|(lib)?(clang|lld|llvm|python3))/;

/** Keeps apt from choosing a second Node: Emscripten gets the one that runs us. */
const NODE_IS_INSTALLED = `Package: nodejs
Status: install ok installed
Architecture: all
Multi-Arch: allowed
Version: ${process.versions.node}
`;

/** Emscripten reads this as Python. The paths come from the environment, so the cache may be moved. */
const CONFIG = `import glob, os
usr = os.environ['PCRE2JS_TOOLCHAIN'] + '/usr'
LLVM_ROOT = os.path.dirname(glob.glob(usr + '/lib/llvm-*/bin/clang')[0])
BINARYEN_ROOT = usr
NODE_JS = [os.environ['PCRE2JS_NODE']]
CACHE = usr + '/share/emscripten/cache'
FROZEN_CACHE = True
`;

/**
 * Unpacks Debian's Emscripten in the cache, where it runs without being installed.
 * @returns {Promise<import('../steps/compiler.mjs').Command>}
 */
export async function emccFromDebian() {
  requireApt();
  const root = await createOnce(inCache('emscripten-debian'), unpackToolchain);
  return {
    program: join(root, 'usr/bin/python3'),
    args: [join(root, 'usr/share/emscripten/emcc.py')],
    env: {
      PATH: [join(root, 'usr/bin'), process.env.PATH].join(delimiter),
      LD_LIBRARY_PATH: libraryFolders(root).join(delimiter),
      NODE_PATH: join(root, 'usr/share/nodejs'),
      EM_CONFIG: join(root, 'config.py'),
      PCRE2JS_TOOLCHAIN: root,
      PCRE2JS_NODE: process.execPath,
    },
  };
}

/**
 * @param {string} root
 * @param {string} scratch
 */
async function unpackToolchain(root, scratch) {
  say('downloading Emscripten from Debian (once; about 1 GB on disk)');
  const apt = new PrivateApt(scratch, { status: NODE_IS_INSTALLED });
  const complaints = await apt.update();
  if (!(await apt.cache('madison', 'emscripten'))) {
    throw new SetupError(`apt finds no emscripten.\n${complaints}`.trimEnd());
  }
  await apt.get('download', ...(await packagesToUnpack(apt)));

  say('unpacking Emscripten');
  mkdirSync(root);
  for (const archive of readdirSync(scratch).filter((name) => name.endsWith('.deb'))) {
    await run('dpkg', ['--extract', join(scratch, archive), root]);
  }
  writeFileSync(join(root, 'config.py'), CONFIG);
}

/**
 * The toolchain, and those of its other dependencies that the machine lacks.
 * @param {PrivateApt} apt
 */
async function packagesToUnpack(apt) {
  const plan = await apt.get('install', '--simulate', '--no-install-recommends', 'emscripten');
  const { stdout } = await run('dpkg-query', ['--show', '--showformat=${db:Status-Status} ${Package}\n']);
  const installed = new Set(stdout.match(/(?<=^installed )\S+/gm));
  const needed = plan.match(/(?<=^Inst )\S+/gm) ?? [];
  return needed.filter((name) => TOOLCHAIN.test(name) || !installed.has(name));
}

/** @param {string} root */
function libraryFolders(root) {
  return [join(root, 'usr/lib'), join(root, 'lib')]
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => {
      const multiarch = readdirSync(folder).filter((name) => name.includes('-linux-'));
      return [folder, ...multiarch.map((name) => join(folder, name))];
    });
}
