// The section at the front of saved code, which tells that it is saved code, that it is whole, and whose it is.
// Every build must read that of any other, so this layout and the checksum never change:
//
//     the module's header, the section's id, size and name
//     the checksum of all that follows, that of the catalogue, the build's label
import { buildLabel } from '../../core/build-label.js';
import { moduleOf, name } from '../../core/encoding.js';
import { asciiOf, textOf } from './plain-data.js';

/** With this length, what the checksum covers begins at a whole word. */
const SECTION = 'pcre2js saved';
const HEADER_BYTES = 8;
const NAME_AT = HEADER_BYTES + 3;
const CONTENT_AT = NAME_AT + SECTION.length;

/** Places in the section's content. */
const enum Field {
  CHECKSUM = 0,
  CATALOGUE_CHECKSUM = 4,
  LABEL = 8,
}

export function seal(module: Uint8Array, catalogue: Uint8Array): Uint8Array<ArrayBuffer> {
  const front = frontOf();
  const sealed = new Uint8Array(front.length + module.length - HEADER_BYTES);
  sealed.set(front);
  sealed.set(module.subarray(HEADER_BYTES), front.length);
  const content = sealed.subarray(CONTENT_AT);
  viewOf(content).setInt32(Field.CATALOGUE_CHECKSUM, checksumOf(catalogue));
  viewOf(content).setInt32(Field.CHECKSUM, checksumOf(content.subarray(Field.CATALOGUE_CHECKSUM)));
  return sealed;
}

/** Whether this build has saved the bytes. It throws unless some build has, and they are as it left them. */
export function areOwnBytes(bytes: Uint8Array): boolean {
  if (textOf(bytes.subarray(NAME_AT, CONTENT_AT)) !== SECTION) throw notSavedCode();
  const content = bytes.subarray(CONTENT_AT);
  requireChecksum(content, Field.CHECKSUM, content.subarray(Field.CATALOGUE_CHECKSUM));
  if (!hasOwnLabel(content.subarray(0, Field.LABEL + buildLabel.length))) return false;
  if (
    !frontOf()
      .subarray(0, CONTENT_AT)
      .every((byte, i) => byte === bytes[i])
  )
    throw damaged();
  return true;
}

/** The same for a module. Its instructions cannot be read, so those are left to the host's validation. */
export function isOwnModule(module: WebAssembly.Module, catalogue: Uint8Array | undefined): boolean {
  const content = sectionOf(module, SECTION);
  if (content === undefined) throw notSavedCode();
  if (!hasOwnLabel(content)) return false;
  if (catalogue === undefined) throw damaged();
  requireChecksum(content, Field.CATALOGUE_CHECKSUM, catalogue);
  return true;
}

export function sectionOf(module: WebAssembly.Module, section: string): Uint8Array | undefined {
  const content = WebAssembly.Module.customSections(module, section).at(0);
  return content && new Uint8Array(content);
}

/** With no checksums yet. */
function frontOf(): Uint8Array {
  return moduleOf({ 0: [name(SECTION), Array<number>(Field.LABEL).fill(0), [...asciiOf(buildLabel)]] });
}

function hasOwnLabel(content: Uint8Array): boolean {
  return textOf(content.subarray(Field.LABEL)) === buildLabel;
}

function requireChecksum(content: Uint8Array, field: Field, covered: Uint8Array): void {
  if (content.length < Field.LABEL || viewOf(content).getInt32(field) !== checksumOf(covered))
    throw damaged();
}

/** Each step can be undone, so a change to any one word is sure to show. It is no defence against a forger. */
function checksumOf(bytes: Uint8Array): number {
  const { buffer, byteOffset, length } = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  const words = new Int32Array(buffer, byteOffset, length >> 2);
  let sum = bytes.subarray(4 * words.length).reduce((word, byte) => (word << 8) ^ byte, length);
  for (let i = 0; i < words.length; i++) sum = Math.imul(((sum << 13) | (sum >>> 19)) ^ words[i], 0x2c1b3c6d);
  return sum;
}

const viewOf = ({ buffer, byteOffset, length }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, length);

const notSavedCode = (): TypeError =>
  new TypeError('this is not saved code: loadCode takes what saveCode gave');
const damaged = (): TypeError => new TypeError('the saved code is cut short or damaged: save it again');
