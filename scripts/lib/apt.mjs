import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath, run } from './processes.mjs';
import { SetupError } from './report.mjs';

/** apt with its own lists, cache and record of installed packages: it needs no root and changes nothing. */
export class PrivateApt {
  #folder;
  #options;

  /**
   * @param {string} folder Holds apt's state, and receives its downloads.
   * @param {{ sources?: string, status?: string }} [files] The text of a source list (by default the
   *   machine's own is used) and of dpkg's status file (by default nothing counts as installed).
   */
  constructor(folder, { sources, status = '' } = {}) {
    for (const name of ['lists/partial', 'cache/archives/partial', 'parts']) {
      mkdirSync(join(folder, name), { recursive: true });
    }
    const settings = [
      `Dir::State::Lists "${folder}/lists";`,
      `Dir::State::status "${folder}/status";`,
      `Dir::Cache "${folder}/cache";`,
      'Acquire::Languages "none";',
      // The machine's hooks act on the system's folders: Docker's, for one, empties its package cache.
      '#clear APT::Update;',
    ];
    if (sources !== undefined) {
      writeFileSync(join(folder, 'sources.list'), sources);
      settings.push(
        `Dir::Etc::SourceList "${folder}/sources.list";`,
        `Dir::Etc::SourceParts "${folder}/parts";`,
      );
    }
    writeFileSync(join(folder, 'status'), status);
    writeFileSync(join(folder, 'apt.conf'), `${settings.join('\n')}\n`);

    this.#folder = folder;
    this.#options = ['--quiet', '--config-file', join(folder, 'apt.conf')];
  }

  /** Fetches the package lists. One broken source need not matter, so this only returns apt's complaints. */
  async update() {
    try {
      return (await this.#run('apt-get', ['update'])).stderr;
    } catch (error) {
      if (error instanceof SetupError) return error.message;
      throw error;
    }
  }

  /** @param {string[]} args */
  async get(...args) {
    return (await this.#run('apt-get', args)).stdout;
  }

  /** @param {string[]} args */
  async cache(...args) {
    return (await this.#run('apt-cache', args)).stdout;
  }

  /**
   * @param {string} program
   * @param {string[]} args
   */
  #run(program, args) {
    return run(program, [...this.#options, ...args], { cwd: this.#folder, env: { LC_ALL: 'C' } });
  }
}

export function requireApt() {
  if (!findOnPath('apt-get')) throw new SetupError('this machine has no apt-get.');
}
