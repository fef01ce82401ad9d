// What a newcomer starts from: the project's files, and the README's commands.
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../lib/paths.mjs';
import { run } from '../lib/processes.mjs';
import { SetupError } from '../lib/report.mjs';

/**
 * Copies what a clone would hold if all work were committed.
 * @param {string} folder
 */
export async function copyCheckout(folder) {
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  const { stdout } = await run('git', listing, { cwd: inProject() });
  const files = stdout.split('\0').filter((file) => file && existsSync(inProject(file)));
  for (const file of files) cpSync(inProject(file), join(folder, file));
}

export function readmeCommands() {
  const commands = /^```sh\n(.*?)^```/ms.exec(readFileSync(inProject('README.md'), 'utf8'))?.[1];
  if (!commands) throw new SetupError('README.md has no block of shell commands.');
  return commands;
}
