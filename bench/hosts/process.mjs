import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const SCRIPT = fileURLToPath(new URL('in-process.mjs', import.meta.url));

/**
 * A host that starts a process for each request.
 * @param {string} name
 * @param {string} program
 * @param {URL} dist
 * @returns {import('./index.mjs').Host}
 */
export function processHost(name, program, dist) {
  const version = execFileSync(program, ['--version'], { encoding: 'utf8' }).trim().replace(/^v/, '');
  return {
    version: `${name} ${version}`,
    send(input, timeout) {
      const { error, status, signal, stdout, stderr } = spawnSync(program, [SCRIPT], {
        input,
        env: { ...process.env, PCRE2JS_BENCH_DIST: dist.href },
        timeout,
        killSignal: 'SIGKILL',
        encoding: 'utf8',
        maxBuffer: Infinity,
      });
      if (error && 'code' in error && error.code === 'ETIMEDOUT') return undefined;
      if (status !== 0) throw new Error(stderr.trim() || `ended by ${String(signal)}`, { cause: error });
      return stdout;
    },
  };
}
