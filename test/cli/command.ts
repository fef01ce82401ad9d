import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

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
