// Installs the pinned emsdk in the cache, and prints the folder to put on the PATH.
import { dirname } from 'node:path';
import { emccFromEmsdk } from './compilers/emsdk.mjs';
import { main } from './lib/report.mjs';

await main(async () => {
  const { program } = await emccFromEmsdk();
  console.log(dirname(program));
});
