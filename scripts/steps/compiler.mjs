import { emccFromDebian } from '../compilers/debian.mjs';
import { emccFromEmsdk } from '../compilers/emsdk.mjs';
import { emccInEmsdk, emccOnPath } from '../compilers/installed.mjs';
import { inCache } from '../lib/paths.mjs';
import { run } from '../lib/processes.mjs';
import { firstThatWorks } from '../lib/report.mjs';

/**
 * @typedef {{ program: string, args?: string[], env?: Record<string, string> }} Command How to start emcc.
 * @typedef {{ version: string, run: (args: string[]) => Promise<void> }} Compiler
 */

/** Finds an Emscripten that works, or gets one. */
export function getCompiler() {
  return firstThatWorks(
    {
      PATH: () => probe(emccOnPath()),
      EMSDK: () => probe(emccInEmsdk(process.env.EMSDK)),
      Debian: async () => probe(await emccFromDebian()),
      emsdk: async () => probe(await emccFromEmsdk()),
    },
    {
      problem: 'cannot get Emscripten, the compiler that builds PCRE2.',
      advice:
        'Install it (https://emscripten.org/docs/getting_started/downloads.html), put emcc on the PATH, ' +
        `and run this again.\nIf a copy in ${inCache()} is damaged, delete it.`,
    },
  );
}

/**
 * @param {Command} command
 * @returns {Promise<Compiler>}
 */
async function probe({ program, args = [], env }) {
  const options = { env, name: 'emcc' };
  const { stdout } = await run(program, [...args, '--version'], options);
  return {
    version: stdout.split('\n')[0],
    async run(moreArgs) {
      const { stderr: warnings } = await run(program, [...args, ...moreArgs], options);
      process.stderr.write(warnings);
    },
  };
}
