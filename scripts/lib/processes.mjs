import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { SetupError } from './report.mjs';

/**
 * Runs a program and returns what it printed. It gets no stdin, which belongs to the command of `npm start`.
 * @param {string} program
 * @param {string[]} args
 * @param {{ cwd?: string, env?: Record<string, string>, name?: string }} [options] `env` adds to our own
 *   environment; `name` is what a failure calls the program.
 */
export async function run(program, args, { cwd, env, name = basename(program) } = {}) {
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let stdout = '';
  let stderr = '';
  child.stdout.setEncoding('utf8').on('data', (/** @type {string} */ text) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (/** @type {string} */ text) => (stderr += text));

  try {
    await once(child, 'close');
  } catch {
    throw new SetupError(`cannot run ${program}. Install it, or put it on the PATH.`);
  }
  if (child.exitCode !== 0) {
    throw new SetupError(`${name} failed:\n${(stderr || stdout).trimEnd()}`);
  }
  return { stdout, stderr };
}

/**
 * Runs a program that prints straight to our own stdout and stderr.
 * @param {string} program
 * @param {string[]} args
 * @returns {Promise<boolean>} Whether it succeeded.
 */
export async function runAloud(program, args) {
  const child = spawn(program, args, { stdio: ['ignore', 'inherit', 'inherit'] });
  await once(child, 'close');
  return child.exitCode === 0;
}

/** @param {string} program */
export function findOnPath(program) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, program)).find((path) => existsSync(path));
}

/**
 * Like `Promise.all(items.map(task))`, with one task at a time for each processor.
 * @template Item, Result
 * @param {Item[]} items
 * @param {(item: Item) => Promise<Result>} task
 */
export async function mapInParallel(items, task) {
  /** @type {Result[]} */
  const results = [];
  const queue = items.entries();
  const work = async () => {
    for (const [index, item] of queue) results[index] = await task(item);
  };
  // Let every worker stop before failing, so that none writes to a folder that is being removed.
  const outcomes = await Promise.allSettled(Array.from({ length: availableParallelism() }, work));
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  return results;
}
