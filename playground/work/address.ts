// Work as the fragment of an address: JSON, deflated, in base64url.
// JSON escapes lone surrogates, and deflate's checksum tells a damaged address from other work.
import { parseWork, type Work } from './work.js';

/** Firefox refuses an address of more than 1 MiB. */
const MAX_FRAGMENT_LENGTH = 1_000_000;
/** A short address can unpack to a thousand times its length. */
const MAX_JSON_BYTES = 16_000_000;

/** Gives `undefined` for work that is too long for an address. */
export async function toFragment(work: Work): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(work)]);
  if (json.size > MAX_JSON_BYTES) return undefined;
  const packed = await new Response(
    json.stream().pipeThrough(new CompressionStream('deflate')),
  ).arrayBuffer();
  const fragment = toBase64Url(new Uint8Array(packed));
  return fragment.length > MAX_FRAGMENT_LENGTH ? undefined : fragment;
}

/** An error's message says what is wrong with the address. */
export async function fromFragment(fragment: string): Promise<Work> {
  const json = await unpack(fragment);
  if (json === undefined) throw new RangeError('it holds more text than this page takes');
  return parseWork(json);
}

/** Gives `undefined` as soon as there is too much. */
async function unpack(fragment: string): Promise<string | undefined> {
  try {
    const packed = new Blob([fromBase64Url(fragment)]).stream();
    const reader = packed.pipeThrough(new DecompressionStream('deflate')).getReader();
    const chunks: BlobPart[] = [];
    for (let size = 0; size <= MAX_JSON_BYTES;) {
      const { done, value } = await reader.read();
      if (done) return await new Blob(chunks).text();
      chunks.push(value);
      size += value.length;
    }
    return undefined;
  } catch (cause) {
    throw new SyntaxError('it was cut short or changed on its way', { cause });
  }
}

function toBase64Url(bytes: Uint8Array): string {
  let binary = '';
  // In pieces, as a call takes only so many arguments.
  for (let at = 0; at < bytes.length; at += 8192)
    binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}
