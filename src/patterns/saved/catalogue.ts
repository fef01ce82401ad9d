// The section of saved code that holds all but the instructions. It is a heap of pieces, each read when it is first
// needed. Its last word says where the contents begin, which give each pattern's key and the place of its page.
import type { Opening, Profile } from '../../jit/profile.js';
import type { Entry, Traits } from '../../jit/traits.js';
import type { Outline } from '../program.js';
import { decode, encode, textOf } from './plain-data.js';
import type { SavedPattern } from './saved-pattern.js';

export const CATALOGUE = 'pcre2js catalogue';

/** All that is saved of a pattern. */
export interface Contents {
  readonly outline: Outline;
  readonly traits: Traits;
  readonly profile: Profile;
  readonly opening: Opening;
  /** By their kinds. */
  readonly entries: ReadonlyMap<number, Entry>;
}

type Place = readonly [start: number, end: number];
type Index = readonly (readonly [key: string, page: Place])[];

interface Page {
  readonly outline: Outline;
  readonly traits: Traits;
  readonly profile: Place;
  readonly opening: Place;
  readonly entries: readonly (readonly [
    kind: number,
    index: number,
    size: number,
    memoBytesPerPosition: number,
    tables: Place,
  ])[];
}

export class CatalogueWriter {
  private readonly pieces: Uint8Array[] = [];
  private readonly places = new Map<string, Place>();
  private readonly index: Index[number][] = [];
  private length = 0;

  add(key: string, { outline, traits, profile, opening, entries }: Contents): void {
    const page: Page = {
      outline,
      traits,
      profile: this.place(encode(profile)),
      opening: this.place(encode(opening)),
      entries: Array.from(entries, ([kind, { index, size, memoBytesPerPosition, tables }]) => [
        kind,
        index,
        size,
        memoBytesPerPosition,
        this.place(tables),
      ]),
    };
    this.index.push([key, this.place(encode(page))]);
  }

  finish(): Uint8Array {
    const index = encode(this.index);
    const all = new Uint8Array(this.length + index.length + 4);
    let at = 0;
    for (const piece of [...this.pieces, index]) {
      all.set(piece, at);
      at += piece.length;
    }
    new DataView(all.buffer).setUint32(at, this.length);
    return all;
  }

  /** Equal pieces are kept once, as the variants of a pattern often have the same tables. */
  private place(piece: Uint8Array): Place {
    const text = textOf(piece);
    let place = this.places.get(text);
    if (place === undefined) {
      this.places.set(text, (place = [this.length, (this.length += piece.length)]));
      this.pieces.push(piece);
    }
    return place;
  }
}

/** Hands over each pattern's key, with a function that reads the rest. */
export function readCatalogue(
  module: WebAssembly.Module,
  catalogue: Uint8Array,
  take: (key: string, read: () => SavedPattern) => void,
): void {
  const end = catalogue.length - 4;
  const start = new DataView(catalogue.buffer, catalogue.byteOffset).getUint32(end);
  for (const item of decode(catalogue.subarray(start, end)) as Index)
    take(item[0], () => new PageReader(module, catalogue, item[1]));
}

class PageReader implements SavedPattern {
  readonly outline: Outline;
  readonly traits: Traits;
  readonly kinds: readonly number[];
  private readonly page: Page;

  constructor(
    readonly module: WebAssembly.Module,
    private readonly catalogue: Uint8Array,
    place: Place,
  ) {
    this.page = decode(this.piece(place)) as Page;
    this.outline = this.page.outline;
    this.traits = this.page.traits;
    this.kinds = this.page.entries.map((entry) => entry[0]);
  }

  profile(): Profile {
    return decode(this.piece(this.page.profile)) as Profile;
  }

  opening(): Opening {
    return decode(this.piece(this.page.opening)) as Opening;
  }

  entry(kind: number): Entry {
    const [, index, size, memoBytesPerPosition, tables] = this.page.entries[this.kinds.indexOf(kind)];
    return { index, size, tables: this.piece(tables), memoBytesPerPosition };
  }

  private piece(place: Place): Uint8Array {
    return this.catalogue.subarray(place[0], place[1]);
  }
}
