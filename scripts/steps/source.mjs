import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createOnce, readJson } from '../lib/files.mjs';
import { inProject } from '../lib/paths.mjs';
import { run } from '../lib/processes.mjs';
import { say } from '../lib/report.mjs';
import { getTarball } from './tarball.mjs';

export const pinFile = inProject('vendor/pcre2.json');
export const pin = /** @type {import('./tarball.mjs').Pin} */ (readJson(pinFile));
export const sourceFolder = inProject('vendor/pcre2');
export const cFolder = join(sourceFolder, 'src');

/** What `./configure` would make, PCRE2 also ships ready-made. */
const READY_MADE = {
  'config.h': 'config.h.generic',
  'pcre2.h': 'pcre2.h.generic',
  'pcre2_chartables.c': 'pcre2_chartables.c.dist',
};

const STAMP = '.sha256';

/** Unpacks the pinned release of PCRE2, ready to compile. */
export async function unpackSource() {
  const stamp = join(sourceFolder, STAMP);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === pin.sha256) return;

  const tarball = await getTarball(pin);
  say(`unpacking PCRE2 ${pin.version}`);
  // The stamp goes first, in case the removal is interrupted.
  rmSync(stamp, { force: true });
  rmSync(sourceFolder, { recursive: true, force: true });
  await createOnce(sourceFolder, async (draft) => {
    mkdirSync(draft);
    await run('tar', ['-xzf', tarball, '-C', draft, '--strip-components=1', '--no-same-owner']);
    for (const [name, original] of Object.entries(READY_MADE)) {
      copyFileSync(join(draft, 'src', original), join(draft, 'src', name));
    }
    writeFileSync(join(draft, STAMP), pin.sha256);
  });
}
