import { Marked } from 'marked';

export function start() {
  const parser = new Marked({ gfm: true });
  return (page) => parser.parse(page);
}
