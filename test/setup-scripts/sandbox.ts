import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, vi } from 'vitest';

/** Gives each test an empty cache, an empty PATH and no network, so that nothing real is downloaded. */
export function useSandbox() {
  let root = '';
  const path = (...parts: string[]) => join(root, ...parts);

  function write(name: string, text: string, mode?: number) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text, { mode });
    return path(name);
  }

  beforeEach(() => {
    root = mkdtempSync(join(tmpdir(), 'pcre2js-'));
    vi.stubEnv('PCRE2JS_CACHE', path('cache'));
    vi.stubEnv('PATH', path('bin'));
    vi.stubEnv('PCRE2JS_SOURCE', undefined);
    vi.stubEnv('EMSDK', undefined);
    vi.stubGlobal('fetch', () =>
      Promise.reject(new TypeError('fetch failed', { cause: new Error('offline') })),
    );
    vi.spyOn(console, 'error').mockImplementation(() => undefined);
  });

  afterEach(() => {
    vi.unstubAllEnvs();
    vi.unstubAllGlobals();
    vi.restoreAllMocks();
    rmSync(root, { recursive: true });
  });

  return {
    path,
    write,
    writeProgram: (name: string, body: string) => write(name, `#!/bin/sh\n${body}\n`, 0o755),
  };
}
