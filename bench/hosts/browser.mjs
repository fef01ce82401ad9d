import { execFileSync } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { findBrowser, openInBrowser } from '../../scripts/lib/browsers.mjs';

const ROOT = new URL('../../', import.meta.url);
const PAGE = '<!doctype html><script type="module" src="/bench/hosts/in-page.mjs"></script>';
const START_MS = 120_000;
const HEADERS = {
  // Only an isolated page gets a clock that ticks in microseconds.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  // A cold start must find no compiled script.
  'Cache-Control': 'no-store',
};

/**
 * @param {string} path
 * @param {URL} dist
 */
async function contentAt(path, dist) {
  if (path === '/') return { type: 'text/html', body: PAGE };
  if (!/^\/(bench|dist)\/.*\.m?js$/.test(path)) throw new Error(`${path} is not served`);
  const file = path.startsWith('/dist/')
    ? new URL(path.replace('/dist', '.'), dist)
    : new URL(`.${path}`, ROOT);
  return { type: 'text/javascript', body: await readFile(file) };
}

/**
 * Opens in-page.mjs, which posts each reply to /next and takes the response for its next request.
 * @param {import('../../scripts/lib/browsers.mjs').BrowserName} name
 * @param {URL} dist
 */
async function openPage(name, dist) {
  const posts = new EventEmitter();
  /** @type {import('node:http').ServerResponse} */
  let waiting;
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? '', 'http://localhost');
    if (pathname === '/next') {
      waiting = response;
      void text(request).then((reply) => posts.emit('reply', reply));
    } else {
      contentAt(pathname, dist).then(
        ({ type, body }) => response.writeHead(200, { ...HEADERS, 'Content-Type': type }).end(body),
        () => response.writeHead(404).end(),
      );
    }
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  const browser = openInBrowser(name, `http://127.0.0.1:${port}/`);

  /** @param {number} ms */
  const nextReply = (ms) => {
    const reply = once(posts, 'reply', { signal: AbortSignal.timeout(ms) }).then(String, () => undefined);
    return Promise.race([reply, browser.failure]);
  };
  const close = async () => {
    await browser.close();
    server.close().closeAllConnections();
  };
  if (!(await nextReply(START_MS))) {
    await close();
    throw new Error(`${name} did not open the page`);
  }

  /** @type {(request: string, ms: number) => Promise<string | undefined>} */
  const send = (request, ms) => {
    waiting.writeHead(200, HEADERS).end(request);
    return nextReply(ms);
  };
  return { send, close };
}

/**
 * A host that starts a worker for each request.
 * @param {import('../../scripts/lib/browsers.mjs').BrowserName} name
 * @param {URL} dist
 * @returns {import('./index.mjs').Host}
 */
export function browserHost(name, dist) {
  const [version] = /\d[\d.]+/.exec(
    execFileSync(findBrowser(name), ['--version'], { stdio: 'pipe' }).toString(),
  ) ?? [''];
  /** @type {Awaited<ReturnType<typeof openPage>> | undefined} */
  let page;
  const close = async () => {
    await page?.close();
    page = undefined;
  };
  return {
    version: `${name} ${version}`,
    async send(request, ms) {
      page ??= await openPage(name, dist);
      const reply = await page.send(request, ms);
      // The page is still busy, and its late reply would pass for the next.
      if (reply === undefined) await close();
      return reply;
    },
    close,
  };
}
