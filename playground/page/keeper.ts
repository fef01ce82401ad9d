import { fromFragment, toFragment } from '../work/address.js';
import { parseWork, type Work } from '../work/work.js';

/** Browsers refuse to change the address many times a second. */
const PAUSE_MS = 400;

/**
 * Keeps the work in the address. When the page is left before the address has caught up, or with work too long for
 * it, the tab's storage stands in, under the address that the page is left with.
 */
export class Keeper {
  private unsaved: Work | undefined;
  private timer: number | undefined;

  constructor() {
    addEventListener('beforeunload', () => this.holdAddress());
    addEventListener('pagehide', () => this.stash());
  }

  /** The work that the present address stands for, if any. Throws if it is damaged. */
  async load(): Promise<Work | undefined> {
    this.forget();
    const stashed = withStorage((storage) => storage.getItem(location.href));
    withStorage((storage) => storage.removeItem(location.href));
    if (stashed) return parseWork(stashed);
    return location.hash ? fromFragment(location.hash.slice(1)) : undefined;
  }

  saveSoon(work: Work): void {
    clearTimeout(this.timer);
    this.unsaved = work;
    this.timer = window.setTimeout(() => void this.save(work), PAUSE_MS);
  }

  /** Gives the address, or `undefined` if the work is too long for one. */
  async save(work: Work): Promise<string | undefined> {
    clearTimeout(this.timer);
    this.unsaved = work;
    const before = location.href;
    const fragment = await toFragment(work);
    // Without a fragment, the address at least does not pass for the work.
    const address = Object.assign(new URL(before), { hash: fragment ?? '' }).href;
    if (this.unsaved === work && location.href === before) {
      history.replaceState(null, '', address);
      if (fragment) this.forget();
    }
    return fragment && address;
  }

  /** A browser that has begun to leave may ignore a new address, so no save that is under way may count. */
  private holdAddress(): void {
    clearTimeout(this.timer);
    this.unsaved &&= { ...this.unsaved };
  }

  private forget(): void {
    clearTimeout(this.timer);
    this.unsaved = undefined;
  }

  private stash(): void {
    if (this.unsaved) withStorage((storage) => storage.setItem(location.href, JSON.stringify(this.unsaved)));
  }
}

/** The storage may be full or forbidden, and the page works without it. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}
