import { button, byId, create } from './dom.js';

interface Offer {
  readonly label: string;
  readonly accept: () => void;
}

/** Says something about the page as a whole. It stays until it is closed or another takes its place. */
export function showNotice(message: string, offer?: Offer): void {
  const close = Object.assign(button('close', closeNotice, '×'), { ariaLabel: 'Close' });
  const offers = offer ? [button('', offer.accept, offer.label)] : [];
  byId('notice').replaceChildren(create('p', '', message), ...offers, close);
}

export function closeNotice(): void {
  byId('notice').replaceChildren();
}
