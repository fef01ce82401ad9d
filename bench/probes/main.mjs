// The child's side of `inChild`: calls one probe and prints its result.
import * as probes from './index.mjs';

const [name, json] = process.argv.slice(2);
/** @type {unknown} */
const args = JSON.parse(json);
const probe = /** @type {(...args: unknown[]) => unknown} */ (probes[/** @type {keyof probes} */ (name)]);

try {
  console.log(JSON.stringify(await probe(.../** @type {unknown[]} */ (args))));
} catch (error) {
  console.error(String(error));
  process.exitCode = 1;
}
