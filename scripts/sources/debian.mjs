import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PrivateApt, requireApt } from '../lib/apt.mjs';
import { run } from '../lib/processes.mjs';
import { say, SetupError } from '../lib/report.mjs';

const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';

/** Stable Debian has a release of PCRE2 that is too old. */
const SUITES = ['testing', 'sid'];

/**
 * Downloads the tarball of Debian's source package, which is PCRE2's own release, byte for byte.
 * @param {string} version
 * @param {string} scratch An empty folder.
 */
export async function downloadFromDebian(version, scratch) {
  requireApt();
  if (!existsSync(KEYRING)) throw new SetupError("this machine has no keyring of Debian's archive.");
  const mirror = await findMirror();

  say(`downloading PCRE2 ${version} from Debian`);
  const sources = SUITES.map((suite) => `deb-src [signed-by=${KEYRING}] ${mirror} ${suite} main\n`).join('');
  const apt = new PrivateApt(scratch, { sources });
  const complaints = await apt.update();

  const offers = (await apt.cache('madison', 'pcre2')).split('|').map((field) => field.trim());
  const revision = offers.find((field) => field.startsWith(`${version}-`));
  if (!revision) throw new SetupError(`apt finds no pcre2 ${version}.\n${complaints}`.trimEnd());

  await apt.get('source', '--download-only', '--tar-only', `pcre2=${revision}`);
  const tarball = join(scratch, `pcre2_${version}.orig.tar.gz`);
  if (!existsSync(tarball)) throw new SetupError(`pcre2 ${revision} does not hold the release's tarball.`);
  return readFileSync(tarball);
}

/** Tells Debian's archive from the machine's other sources by the name of its suite. */
export async function findMirror() {
  const codename = /^VERSION_CODENAME=(\w+)/m.exec(readFileSync('/etc/os-release', 'utf8'))?.[1];
  const format = '$(REPO_URI) $(RELEASE) $(COMPONENT)';
  const { stdout } = await run('apt-get', ['indextargets', '--no-release-info', '--format', format]);
  const sources = stdout.split('\n').map((line) => line.split(' '));

  for (const wanted of [codename, ...SUITES, 'unstable', 'stable']) {
    const source = sources.find(([, suite, component]) => suite === wanted && component === 'main');
    if (source) return source[0];
  }
  throw new SetupError("apt's settings name no mirror of Debian.");
}
