/** Bytes 0x80 to 0x9F, where the code page departs from Latin-1. Some versions of TextDecoder get them wrong. */
const DEPARTURES = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function decodeWindows1252(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => DEPARTURES[byte.charCodeAt(0) - 0x80]);
}
