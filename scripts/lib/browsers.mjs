// Finds and starts the browsers of the package's tests and of the benchmark.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findOnPath } from './processes.mjs';

/** @typedef {keyof typeof BROWSERS} BrowserName */

export const QUIET_CHROMIUM = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
];

const QUIET_FIREFOX = {
  'app.normandy.enabled': false,
  'browser.aboutwelcome.enabled': false,
  'browser.newtabpage.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disabled': true,
  'network.proxy.allow_bypass': false,
  'network.proxy.failover_direct': false,
  'network.trr.mode': 5,
};

/** The page's own server is the proxy of each, so that what a browser asks for by itself goes no further. */
const BROWSERS = {
  Chromium: {
    // Ubuntu lets an ordinary user start the sandbox of Google's build, and not that of a Chromium from elsewhere.
    programs: ['google-chrome', 'chromium', 'chromium-browser'],
    /** @type {(profile: string, page: URL) => string[]} */
    configure: (profile, { origin }) => [
      ...QUIET_CHROMIUM,
      // It refuses to start its sandbox as root.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      `--proxy-server=${origin}`,
      `--user-data-dir=${profile}`,
    ],
  },
  Firefox: {
    programs: ['firefox-esr', 'firefox'],
    /** @type {(profile: string, page: URL) => string[]} */
    configure(profile, { hostname, port }) {
      const preferences = Object.entries({
        ...QUIET_FIREFOX,
        'network.proxy.type': 1,
        'network.proxy.http': hostname,
        'network.proxy.http_port': Number(port),
        'network.proxy.ssl': hostname,
        'network.proxy.ssl_port': Number(port),
      });
      const lines = preferences.map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
      writeFileSync(join(profile, 'user.js'), lines.join(''));
      return ['--no-remote', '--profile', profile];
    },
  },
};

/** @param {BrowserName} name */
export function findBrowser(name) {
  const variable = name.toUpperCase();
  const path = process.env[variable] || BROWSERS[name].programs.map(findOnPath).find(Boolean);
  if (!path) throw new Error(`This needs ${name}. Put it on the PATH, or name it in $${variable}.`);
  return path;
}

/**
 * Opens a local page in a headless browser with a new profile. Nothing drives it: the page reports to its server.
 * @param {BrowserName} name
 * @param {string} address
 */
export function openInBrowser(name, address) {
  const program = findBrowser(name);
  const profile = mkdtempSync(join(tmpdir(), 'pcre2js-browser-'));
  const args = ['--headless', ...BROWSERS[name].configure(profile, new URL(address)), address];
  const child = spawn(program, args, { stdio: ['ignore', 'ignore', 'pipe'] });
  let stderr = '';
  child.stderr.setEncoding('utf8').on('data', (/** @type {string} */ text) => (stderr += text));
  const ended = once(child, 'close');

  /** Rejects when the browser ends, to be raced against what the page is to report. */
  const failure = ended.then(() => Promise.reject(new Error(`${name} has ended:\n${stderr}`)));
  const settled = failure.catch(() => undefined);
  return {
    failure,
    async close() {
      child.kill();
      await settled;
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
