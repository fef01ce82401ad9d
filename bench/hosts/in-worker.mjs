import { answer } from './answer.mjs';

if (!crossOriginIsolated) throw new Error('the page is not isolated, so its clock is too coarse');

addEventListener(
  'message',
  (/** @type {MessageEvent<string>} */ { data }) => void answer(data).then((reply) => postMessage(reply)),
);
