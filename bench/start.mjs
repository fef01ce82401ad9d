// Runs the benchmark on the current Node, whichever one runs npm.
import { spawnSync } from 'node:child_process';
import { inProject } from '../scripts/lib/paths.mjs';
import { hostProgram, TOOLS } from '../scripts/lib/tools.mjs';
import { installDependencies } from '../scripts/steps/dependencies.mjs';

await installDependencies(TOOLS);
const args = [inProject('bench/run.mjs'), ...process.argv.slice(2)];
const { error, status } = spawnSync(hostProgram('node'), args, { stdio: 'inherit' });
if (error) throw error;
process.exitCode = status ?? 1;
