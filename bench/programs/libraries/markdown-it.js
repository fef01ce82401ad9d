import markdownIt from 'markdown-it';

export function start() {
  const parser = markdownIt({ html: true, linkify: true, typographer: true });
  return (page) => parser.render(page);
}
