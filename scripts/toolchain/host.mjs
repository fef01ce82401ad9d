// How this machine reaches Debian's mirror and npm's registry, so that a root inside it can do the same.
import { existsSync, readFileSync } from 'node:fs';
import { run } from '../lib/processes.mjs';
import { findMirror } from '../sources/debian.mjs';

const FILES = ['/etc/resolv.conf', '/etc/hosts', '/etc/ssl/certs/ca-certificates.crt'];
const VARIABLES = /^(https?_proxy|no_proxy|NODE_EXTRA_CA_CERTS|CI)$/i;
const NPM_SETTINGS = ['registry', 'cafile', 'proxy', 'https-proxy', 'noproxy'];

/** The last two are for a mirror that is a snapshot, whose lists are past their date. */
const APT_SETTINGS = ['Acquire::http', 'Acquire::https', 'Acquire::Check-Valid-Until', 'Acquire::Check-Date'];

/**
 * @typedef {object} Network
 * @property {string} aptSettings As text for apt.conf.
 * @property {Record<string, string | undefined>} env
 * @property {string[]} files To copy to the same paths.
 */

/** @returns {Promise<Network>} */
export async function readNetwork() {
  const { stdout: aptSettings } = await run('apt-config', ['dump', '--no-empty', ...APT_SETTINGS]);
  const variables = Object.entries(process.env).filter(([name]) => VARIABLES.test(name));
  const env = { ...Object.fromEntries(variables), ...(await npmSettingsAsVariables()) };
  const files = [...FILES, env.NODE_EXTRA_CA_CERTS ?? '', env.npm_config_cafile ?? ''];
  return { aptSettings, env, files: files.filter((file) => existsSync(file)) };
}

/** Undefined where apt names no mirror that debootstrap could use, as on Ubuntu. It then takes its own default. */
export async function debianMirror() {
  if (!/^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'))) return undefined;
  const mirror = await findMirror();
  return /^https?:/.test(mirror) ? mirror : undefined;
}

async function npmSettingsAsVariables() {
  const { stdout } = await run('npm', ['config', 'get', ...NPM_SETTINGS]);
  const settings = [...stdout.matchAll(/^([\w-]+)=(?!null$)(.+)$/gm)];
  return Object.fromEntries(settings.map(([, key, value]) => [`npm_config_${key.replace('-', '_')}`, value]));
}
