import { join } from 'node:path';
import { createOnce } from '../lib/files.mjs';
import { inCache } from '../lib/paths.mjs';
import { run } from '../lib/processes.mjs';
import { say } from '../lib/report.mjs';
import { emccInEmsdk } from './installed.mjs';

const VERSION = '3.1.74';
const REPOSITORY = 'https://github.com/emscripten-core/emsdk.git';

/** Installs Emscripten's own distribution in the cache. It needs git and Python. */
export async function emccFromEmsdk() {
  const folder = await createOnce(inCache(`emsdk-${VERSION}`), async (draft) => {
    say(`downloading emsdk ${VERSION} (once; about 1.5 GB on disk)`);
    await run('git', ['clone', '--quiet', '--depth=1', `--branch=${VERSION}`, REPOSITORY, draft]);
    await run(join(draft, 'emsdk'), ['install', VERSION]);
    await run(join(draft, 'emsdk'), ['activate', VERSION]);
  });
  return emccInEmsdk(folder);
}
