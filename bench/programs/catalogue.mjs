import { bundleLibrary } from './bundle.mjs';
import { DOCUMENTS } from './documents.mjs';
import { banners, logFormats, secrets } from './rule-files.mjs';
import { grokFormats, HAS_SHARED_RULES, userAgents } from './shared-rule-files.mjs';

/** @typedef {import('./probe.mjs').Input} Input */
/**
 * `prepare` gives the paths of the program for RegExp and for us, and what both read.
 * @typedef {import('../workloads/catalogue.mjs').Case & { prepare: () => Promise<Prepared> }} Program
 */
/** @typedef {{ paths: string[], input: Input }} Prepared */

/**
 * @param {() => Promise<Prepared>} prepare
 * @returns {() => Promise<Prepared>}
 */
function once(prepare) {
  /** @type {Promise<Prepared> | undefined} */
  let prepared;
  return () => (prepared ??= prepare());
}

/**
 * @param {string} name
 * @param {() => string[]} documents
 * @returns {Program}
 */
function library(name, documents) {
  const prepare = async () => ({
    paths: await bundleLibrary(name),
    input: { rules: [], documents: documents() },
  });
  return { suite: 'own', group: 'libraries', name, prepare: once(prepare) };
}

/**
 * @param {Program['suite']} suite
 * @param {string} name
 * @param {string} driver
 * @param {() => Input} input
 * @returns {Program}
 */
function ruleFile(suite, name, driver, input) {
  const path = `./drivers/${driver}.mjs`;
  const prepare = () => Promise.resolve({ paths: [path, path], input: input() });
  return { suite, group: 'rule-files', name, prepare: once(prepare) };
}

export const PROGRAMS = [
  library('marked', DOCUMENTS.markdown),
  library('markdown-it', DOCUMENTS.markdown),
  library('highlight', DOCUMENTS.code),
  library('prism', DOCUMENTS.code),
  library('js-tokens', DOCUMENTS.code),
  library('validator', DOCUMENTS.forms),
  library('semver', DOCUMENTS.dependencies),
  ruleFile('own', 'log-formats', 'log-parser', logFormats),
  ruleFile('own', 'banners', 'classifier', banners),
  ruleFile('own', 'secrets', 'scanner', secrets),
  ...(HAS_SHARED_RULES
    ? [
        ruleFile('shared', 'grok', 'log-parser', grokFormats),
        ruleFile('shared', 'uap-core', 'classifier', userAgents),
      ]
    : []),
];
