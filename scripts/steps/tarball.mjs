import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createOnce, withScratchFolder } from '../lib/files.mjs';
import { inCache } from '../lib/paths.mjs';
import { firstThatWorks, say, SetupError } from '../lib/report.mjs';
import { sha256 } from '../lib/stamps.mjs';
import { downloadFromDebian } from '../sources/debian.mjs';
import { downloadFromGitHub, releaseUrl } from '../sources/github.mjs';

/** @typedef {{ version: string, sha256: string }} Pin */

/**
 * Returns the path of the pinned release in the cache, after checking its sum.
 * @param {Pin} pin
 */
export async function getTarball(pin) {
  const path = inCache(`pcre2-${pin.version}.tar.gz`);
  if (existsSync(path) && sha256(readFileSync(path)) !== pin.sha256) {
    say(`${path} has the wrong checksum; replacing it`);
    rmSync(path);
  }
  return createOnce(path, async (draft) => {
    const named = process.env.PCRE2JS_SOURCE;
    writeFileSync(draft, named ? readNamedFile(named, pin) : await download(pin));
  });
}

/**
 * A file that the user names is never passed over in silence.
 * @param {string} name
 * @param {Pin} pin
 */
function readNamedFile(name, pin) {
  const path = resolve(process.env.INIT_CWD ?? '', name);
  try {
    return verified(readFileSync(path), pin);
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    throw new SetupError(`cannot use PCRE2JS_SOURCE=${path}: ${error.message}\n${advice(pin)}`);
  }
}

/** @param {Pin} pin */
function download(pin) {
  return firstThatWorks(
    {
      Debian: () =>
        withScratchFolder(inCache(), async (scratch) =>
          verified(await downloadFromDebian(pin.version, scratch), pin),
        ),
      GitHub: async () => verified(await downloadFromGitHub(pin.version), pin),
    },
    { problem: `cannot get the source of PCRE2 ${pin.version}.`, advice: advice(pin) },
  );
}

/**
 * @param {Uint8Array} bytes
 * @param {Pin} pin
 */
function verified(bytes, pin) {
  const actual = sha256(bytes);
  if (actual === pin.sha256) return bytes;
  throw new SetupError(`wrong checksum.\nexpected SHA-256 ${pin.sha256}\nreceived SHA-256 ${actual}`);
}

/** @param {Pin} pin */
function advice({ version }) {
  return `Download ${releaseUrl(version)}, set PCRE2JS_SOURCE to its path, and run this again.`;
}
