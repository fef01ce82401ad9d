import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { inProject } from './paths.mjs';

/** @param {string | Uint8Array} data */
export function sha256(data) {
  return createHash('sha256').update(data).digest('hex');
}

/**
 * Runs a step unless its inputs and its outputs both are as its last complete run left them.
 * @param {{ name: string, inputs: string[], outputs: string[] }} step Inputs and outputs are files or folders.
 * @param {() => Promise<void>} build
 */
export async function whenStale({ name, inputs, outputs }, build) {
  const stamp = inProject('.stamps', name);
  // Read before building, so that an edit made meanwhile is seen by the next run.
  const inputHash = hashFiles(inputs);
  const state = () => `${inputHash} ${hashFiles(outputs)}\n`;
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === state()) return;

  await build();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, state());
}

/** @param {string[]} paths */
export function hashFiles(paths) {
  const files = paths.flatMap(listFiles).sort();
  return sha256(
    files.map((file) => `${sha256(readFileSync(file))} ${relative(inProject(), file)}`).join('\n'),
  );
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function listFiles(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => listFiles(join(path, name)));
}
