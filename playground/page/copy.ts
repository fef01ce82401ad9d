import { byId } from './dom.js';
import { showNotice } from './notice.js';

const CONFIRMATION_MS = 2000;

/** `getText` gives `undefined` if there is nothing to copy, and has then said why. */
export function copyOnClick(id: string, getText: () => string | Promise<string | undefined>): void {
  const button = byId(id);
  const label = button.textContent;
  let timer: number | undefined;

  async function copy(): Promise<void> {
    const text = await getText();
    if (text === undefined) return;
    await navigator.clipboard.writeText(text);
    button.textContent = 'Copied';
    clearTimeout(timer);
    timer = window.setTimeout(() => (button.textContent = label), CONFIRMATION_MS);
  }

  button.ariaLive = 'polite';
  button.onclick = () =>
    copy().catch(() =>
      showNotice('The browser does not let this page copy. Select the text, and copy it yourself.'),
    );
}
