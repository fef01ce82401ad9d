// npm run fuzz -- [--minutes N] [--seed N] [--only TARGET] | --replay FILE
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { TARGETS } from './targets.js';
import { startWatchdog } from './watchdog.js';

const CASES_PER_WEIGHT = 20;
const LONGEST_CASE_MS = 120_000;

const { values } = parseArgs({
  options: {
    minutes: { type: 'string', default: '1' },
    seed: { type: 'string', default: String(Date.now() % 1e9) },
    only: { type: 'string' },
    replay: { type: 'string' },
  },
});

async function replay(file: string): Promise<void> {
  const { target, input } = JSON.parse(readFileSync(file, 'utf8'));
  await TARGETS[target].check(input as never);
  console.log('The case passes.');
}

/** Stops at the first find, which it shrinks and prints. */
async function fuzz(minutes: number, firstSeed: number, names: string[]): Promise<boolean> {
  const counts = Object.fromEntries(names.map((name) => [name, 0]));
  const total = () => Object.values(counts).reduce((sum, count) => sum + count);
  const watch = startWatchdog(LONGEST_CASE_MS);
  const deadline = Date.now() + 60_000 * minutes;
  console.log(`Fuzzing for ${minutes} minutes from seed ${firstSeed}.`);
  for (let seed = firstSeed; Date.now() < deadline; seed++) {
    for (const name of names) {
      const { weight, inputs, check } = TARGETS[name];
      const property = fc.asyncProperty(inputs, (input) => {
        watch(JSON.stringify({ target: name, input }));
        return check(input as never);
      });
      const run = await fc.check(property, { seed, numRuns: Math.ceil(CASES_PER_WEIGHT * weight) });
      counts[name] += run.numRuns;
      if (!run.failed) continue;
      console.log(`A find, after ${total()} cases:`);
      console.log(run.errorInstance, '\n\nSave this line in a file, and run: npm run fuzz -- --replay FILE');
      console.log(JSON.stringify({ target: name, input: run.counterexample?.[0] }));
      return false;
    }
    console.log(`Seed ${seed} is done: ${total()} cases so far.`);
  }
  console.table(counts);
  console.log(`${total()} cases, no finds.`);
  return true;
}

const [minutes, seed] = [Number(values.minutes), Number(values.seed)];
const names = values.only?.split(',') ?? Object.keys(TARGETS);
if (!(minutes > 0) || !Number.isInteger(seed) || !names.every((name) => name in TARGETS)) {
  console.error(`--minutes and --seed take numbers, and --only some of: ${Object.keys(TARGETS).join(',')}`);
  process.exitCode = 2;
} else if (values.replay) {
  await replay(values.replay);
} else {
  process.exitCode = (await fuzz(minutes, seed, names)) ? 0 : 1;
}
