import tokenize from 'js-tokens';

export function start() {
  return (file) => [...tokenize(file)].filter(({ type }) => type !== 'WhiteSpace').map(({ value }) => value);
}
