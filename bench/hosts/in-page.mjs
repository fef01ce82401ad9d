// The other side of browser.mjs. Each request gets a new worker, which has a heap and compiled code of its own.

/**
 * @param {string} request
 * @returns {Promise<string>}
 */
function askNewWorker(request) {
  const worker = new Worker(new URL('in-worker.mjs', import.meta.url), { type: 'module' });
  worker.postMessage(request);
  return new Promise((resolve) => {
    worker.onmessage = (/** @type {MessageEvent<string>} */ { data }) => resolve(data);
    worker.onerror = ({ message }) => resolve(JSON.stringify([{ error: `the worker failed: ${message}` }]));
  }).finally(() => worker.terminate());
}

for (let reply = 'ready'; ;) {
  const response = await fetch('/next', { method: 'POST', body: reply });
  reply = await askNewWorker(await response.text());
}
