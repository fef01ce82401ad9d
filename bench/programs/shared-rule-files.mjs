// Real rule files, from the folder that may lie beside the project.
import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';

/** @typedef {import('./probe.mjs').Input} Input */

const SHARED = new URL('../../../shared/rules/', import.meta.url);

export const HAS_SHARED_RULES = existsSync(SHARED);

/**
 * @param {string} name A file of YAML, or of JSON, which is part of it.
 * @returns {unknown}
 */
function load(name) {
  return parse(readFileSync(new URL(name, SHARED), 'utf8'));
}

/** @returns {Input} */
export function grokFormats() {
  const formats = /** @type {{ pattern: string, line: string }[]} */ (load('grok.json'));
  const sample = formats.map(({ line }, format) => `${format}\t${line}`).join('\n');
  return {
    // RegExp has no atomic groups, so neither side gets them.
    rules: formats.map(({ pattern }) => ({ pattern: pattern.replaceAll('(?>', '(?:') })),
    documents: [Array.from({ length: 400 }, () => sample).join('\n')],
  };
}

/** @returns {Input} */
export function userAgents() {
  /** @type {(name: string, list: string) => Record<string, string>[]} */
  const entries = (name, list) => /** @type {Record<string, Record<string, string>[]>} */ (load(name))[list];
  const rules = entries('uap-regexes.yaml', 'user_agent_parsers');
  const agents = entries('uap-test-ua.yaml', 'test_cases').map((each) => each.user_agent_string);
  return {
    rules: rules.map(({ regex, regex_flag }) => ({ pattern: regex, flags: regex_flag })),
    documents: [agents.join('\n')],
  };
}
