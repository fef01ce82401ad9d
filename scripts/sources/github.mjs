import { say, SetupError } from '../lib/report.mjs';

const TIMEOUT_MS = 120_000;

/** @param {string} version */
export function releaseUrl(version) {
  return `https://github.com/PCRE2Project/pcre2/releases/download/pcre2-${version}/pcre2-${version}.tar.gz`;
}

/** @param {string} version */
export async function downloadFromGitHub(version) {
  say(`downloading PCRE2 ${version} from GitHub`);
  try {
    const response = await fetch(releaseUrl(version), { signal: AbortSignal.timeout(TIMEOUT_MS) });
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    throw new SetupError(`the download failed (${rootCause(error)}).`);
  }
}

/**
 * `fetch` says only "fetch failed", and keeps the reason in `cause`.
 * @param {unknown} error
 * @returns {string}
 */
function rootCause(error) {
  if (!(error instanceof Error)) return String(error);
  return (error.cause ? rootCause(error.cause) : '') || error.message;
}
