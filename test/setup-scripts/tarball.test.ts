import { existsSync, readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { sha256 } from '../../scripts/lib/stamps.mjs';
import { getTarball } from '../../scripts/steps/tarball.mjs';
import { useSandbox } from './sandbox.js';

const sandbox = useSandbox();
const release = 'the release';
const pin = { version: '1.0', sha256: sha256(release) };
const cached = 'cache/pcre2-1.0.tar.gz';

const getText = async () => readFileSync(await getTarball(pin), 'utf8');
const serve = (body: string, status = 200) =>
  vi.stubGlobal('fetch', () => Promise.resolve(new Response(body, { status })));

test('uses the cache without the network', async () => {
  sandbox.write(cached, release);
  expect(await getText()).toBe(release);
});

test('replaces a damaged file in the cache', async () => {
  sandbox.write(cached, 'the rel');
  serve(release);
  expect(await getText()).toBe(release);
});

test('copies the file named by PCRE2JS_SOURCE into the cache', async () => {
  vi.stubEnv('PCRE2JS_SOURCE', sandbox.write('mine.tar.gz', release));
  expect(await getTarball(pin)).toBe(sandbox.path(cached));
});

test('refuses a named file that is wrong or missing, though a download would work', async () => {
  serve(release);
  vi.stubEnv('PCRE2JS_SOURCE', sandbox.write('mine.tar.gz', 'another release'));
  await expect(getText()).rejects.toThrow(/mine\.tar\.gz: wrong checksum.*Download https:/s);
  vi.stubEnv('PCRE2JS_SOURCE', sandbox.path('absent.tar.gz'));
  await expect(getText()).rejects.toThrow(/no such file.*Download https:/s);
});

test('goes on to GitHub when apt fails', async () => {
  sandbox.writeProgram('bin/apt-get', 'exit 100');
  serve(release);
  expect(await getText()).toBe(release);
});

test('gives the reason for each failed download, and what to do', async () => {
  await expect(getText()).rejects.toThrow(/Debian: .*no apt-get.*GitHub: .*offline.*set PCRE2JS_SOURCE/s);
  serve('', 404);
  await expect(getText()).rejects.toThrow('HTTP 404');
});

test('does not keep a download with the wrong checksum', async () => {
  serve('a login page');
  await expect(getText()).rejects.toThrow(`expected SHA-256 ${pin.sha256}`);
  expect(existsSync(sandbox.path(cached))).toBe(false);
});
