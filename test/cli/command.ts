import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

/** macOS has another grep, and before 3.5 the exit code of `-L` was another. */
export const hasGnuGrep = /GNU grep\) (3\.[5-9]|3\.\d\d|[4-9])/.test(
  String(spawnSync('grep', ['-V']).stdout),
);

export const COMMAND = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** A temporary folder with these files, and ways to run the built command in it. */
export function folderWith(files: Record<string, string | Buffer>) {
  const cwd = mkdtempSync(join(tmpdir(), 'pcre2js-'));
  afterAll(() => rmSync(cwd, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  return {
    cwd,
    run(args: string[], input: string | Buffer = '') {
      const options = { cwd, input, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
      const { stdout, stderr, status } = spawnSync(process.execPath, [COMMAND, ...args], options);
      return { stdout, stderr, status };
    },
    start: (args: string[]) => spawn(process.execPath, [COMMAND, ...args], { cwd }),
  };
}

/** Runs a line of bash, which alone can pass arguments that are not UTF-8. The output has a character for each byte. */
export function inShell(cwd: string, line: string, locale = 'C.UTF-8') {
  const env = { ...process.env, LC_ALL: locale, NODE: process.execPath, COMMAND };
  const script = `pcre2js() { "$NODE" "$COMMAND" "$@"; }; ${line}`;
  const { stdout, stderr, status } = spawnSync('bash', ['-c', script], { cwd, env, encoding: 'latin1' });
  return { stdout, stderr, status };
}
