// Builds of other commits, to compare with.
import { copyFileSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createOnce } from '../../scripts/lib/files.mjs';
import { inCache, inProject } from '../../scripts/lib/paths.mjs';
import { run } from '../../scripts/lib/processes.mjs';
import { progress } from './log.mjs';

/** @param {string[]} args */
const git = (...args) => run('git', args, { cwd: inProject() });

/** @param {string} ref */
export async function findCommit(ref) {
  try {
    return (await git('rev-parse', '--verify', '--end-of-options', `${ref}^{commit}`)).stdout.trim();
  } catch (cause) {
    throw new Error(`This clone has no commit "${ref}"`, { cause });
  }
}

/**
 * Builds a commit by its own scripts, once, and gives the address of its dist/.
 * @param {string} commit
 */
export async function buildOf(commit) {
  const kept = await createOnce(inCache('builds', commit), async (draft, scratch) => {
    progress(`building ${commit}`);
    const [archive, checkout] = [join(scratch, 'commit.tar'), join(scratch, 'checkout')];
    await git('archive', `--output=${archive}`, commit);
    for (const folder of [checkout, draft]) mkdirSync(folder);
    await run('tar', ['-xf', archive, '-C', checkout]);
    await run('npm', ['run', 'build'], { cwd: checkout, name: `the build of ${commit}` });
    renameSync(join(checkout, 'dist'), join(draft, 'dist'));
    copyFileSync(join(checkout, 'package.json'), join(draft, 'package.json'));
  });
  return pathToFileURL(join(kept, 'dist/'));
}
