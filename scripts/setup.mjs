// Gets and builds whatever is missing or out of date. It runs before `npm ci`, so it imports no package.
import { main } from './lib/report.mjs';
import { buildCore } from './steps/core.mjs';
import { installDependencies } from './steps/dependencies.mjs';
import { buildPackage } from './steps/package.mjs';

await main(async () => {
  await installDependencies();
  await buildCore();
  await buildPackage();
});
