import Prism from 'prismjs';

export function start() {
  return (file) => Prism.highlight(file, Prism.languages.javascript, 'javascript');
}
