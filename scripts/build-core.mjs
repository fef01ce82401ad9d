// Builds wasm/build/ alone. It needs no npm package.
import { main } from './lib/report.mjs';
import { buildCore } from './steps/core.mjs';

await main(buildCore);
