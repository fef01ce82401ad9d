/** In milliseconds. */
export const now = (): number => (typeof performance === 'object' ? performance : Date).now();
