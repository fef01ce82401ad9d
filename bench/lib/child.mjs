import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { peakMbOf } from '../probes/resident.mjs';
import { fail, progress } from './log.mjs';

/** @typedef {typeof import('../probes/index.mjs')} Probes */

const MAIN = fileURLToPath(new URL('../probes/main.mjs', import.meta.url));

export const MEMORY_CAP_MB = 2048;

/**
 * WebAssembly reserves gigabytes of addresses that it never touches, so the cap is on writable memory. Only Linux
 * enforces one; elsewhere just the JavaScript heap is capped.
 * @param {string[]} args
 */
function cappedNode(args, program = process.execPath) {
  const node = [program, '--expose-gc', `--max-old-space-size=${MEMORY_CAP_MB}`, ...args];
  if (process.platform !== 'linux') return node;
  return ['sh', '-c', `ulimit -d ${1024 * MEMORY_CAP_MB} && exec "$@"`, 'sh', ...node];
}

/**
 * Calls a probe in a process of its own, under a cap on memory and time. Gives its result, or a text that says why
 * there is none. Running out of time is no failure, as no timing is.
 * @template {keyof Probes} Name
 * @param {Name} name
 * @param {Parameters<Probes[Name]>} args
 * @param {number} seconds
 * @returns {Awaited<ReturnType<Probes[Name]>> | string}
 */
export function inChild(name, args, seconds) {
  const label = [name, ...args].join(' ');
  progress(label);
  const [command, ...rest] = cappedNode([MAIN, name, JSON.stringify(args)]);
  const { error, status, signal, stdout, stderr } = spawnSync(command, rest, {
    encoding: 'utf8',
    timeout: 1000 * seconds,
    killSignal: 'SIGKILL',
  });
  if (error) return 'code' in error && error.code === 'ETIMEDOUT' ? `over ${seconds} s` : fail(label, error);
  if (status !== 0) return fail(label, stderr.trim() || `ended by ${String(signal)}`);
  /** @type {unknown} */
  const result = JSON.parse(stdout);
  return /** @type {Awaited<ReturnType<Probes[Name]>>} */ (result);
}

/**
 * Runs a script under the same caps, and watches it from outside: a host can go on compiling after the script's last
 * line. Gives what it prints, or a text that says why it did not end well. The peak is known on Linux alone.
 * @param {string} program A Node.
 * @param {string[]} args
 * @param {number} seconds
 */
export async function watchProcess(program, args, seconds) {
  const label = args.slice(1).join(' ');
  progress(label);
  const [command, ...rest] = cappedNode(args, program);
  const start = performance.now();
  const child = spawn(command, rest, { timeout: 1000 * seconds, killSignal: 'SIGKILL' });
  let peakMb = 0;
  const watch = setInterval(() => (peakMb = Math.max(peakMb, peakMbOf(child.pid))), 5);
  const ending = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  const [stdout, stderr] = await ending.finally(() => clearInterval(watch));
  if (child.killed) return `over ${seconds} s`;
  if (child.exitCode !== 0) return fail(label, stderr.trim() || `ended by ${String(child.signalCode)}`);
  return { stdout, ms: performance.now() - start, peakMb };
}
