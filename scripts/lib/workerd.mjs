// Cloudflare's runtime and its bundler, for the tests of the package and the benchmark. Neither reaches the network.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { hostProgram, TOOLS } from './tools.mjs';

const COMPATIBILITY_DATE = '2026-01-01';

/**
 * Bundles a worker as a deployment would, with no settings. Gives the path of the script, which has its modules beside it.
 * @param {string} entry
 */
export async function bundleWorker(entry) {
  const home = mkdtempSync(join(dirname(entry), 'wrangler-'));
  const outdir = join(home, 'bundle');
  const wrangler = join(TOOLS, 'node_modules/wrangler/bin/wrangler.js');
  const settings = ['--name', 'test', '--compatibility-date', COMPATIBILITY_DATE, '--outdir', outdir];
  await promisify(execFile)(hostProgram('node'), [wrangler, 'deploy', entry, '--dry-run', ...settings], {
    cwd: dirname(entry),
    // It sees no account of the user's, and without its banner it looks for no update.
    env: {
      PATH: process.env.PATH,
      HOME: home,
      CI: '1',
      WRANGLER_HIDE_BANNER: 'true',
      WRANGLER_SEND_METRICS: 'false',
      WRANGLER_SEND_ERROR_REPORTS: 'false',
    },
  });
  return join(outdir, basename(entry).replace(/\.\w+$/, '.js'));
}

/**
 * Serves a bundle on the loopback address. Its worker may make no request of its own.
 * @param {string} script
 */
export async function serveWorker(script) {
  const cwd = dirname(script);
  const modules = [
    `(name = "worker.js", esModule = embed "${basename(script)}")`,
    ...readdirSync(cwd)
      .filter((name) => name.endsWith('.wasm'))
      .map((name) => `(name = "${name}", wasm = embed "${name}")`),
  ];
  const worker = `modules = [${modules.join()}], compatibilityDate = "${COMPATIBILITY_DATE}", globalOutbound = "nowhere"`;
  writeFileSync(
    join(cwd, 'config.capnp'),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (${worker})), (name = "nowhere", network = (allow = []))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    );`,
  );

  const server = spawn(hostProgram('workerd'), ['serve', 'config.capnp', '--control-fd=1'], {
    cwd,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exit = once(server, 'exit');
  const news = String(await Promise.race([once(server.stdout, 'data'), exit]));
  const port = /"port":(\d+)/.exec(news)?.[1];
  const close = async () => {
    server.kill('SIGKILL');
    await exit;
  };
  if (port !== undefined) return { url: `http://127.0.0.1:${port}`, close };
  await close();
  throw new Error(`workerd did not start: ${news}`);
}
