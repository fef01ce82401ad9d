import highlighter from 'highlight.js/lib/core';
import typescript from 'highlight.js/lib/languages/typescript';

export function start() {
  highlighter.registerLanguage('typescript', typescript);
  // Otherwise it answers an error with the plain text.
  highlighter.debugMode();
  return (file) => highlighter.highlight(file, { language: 'typescript' }).value;
}
