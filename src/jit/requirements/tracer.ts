// The one walk that spells out what a pattern reads. What it writes down may say too little, never too much.
import type { CharSet } from '../../unicode/char-set.js';
import { ASTRAL } from '../../unicode/ranges.js';
import { BACKWARD, type Direction, FORWARD, type Node, type Repeat } from '../tree.js';
import { isWide, nearUnits } from '../utf16.js';

export const WIDTH = 32;
/** Where a path is once that is no longer a fixed place in its silhouette. */
export const LOST = -1;

const MAX_PATHS = 16;
/** Nested repeats that read nothing would take exponential time. */
const MAX_VISITS = 20_000;

/** The units possible at each of up to `WIDTH` neighbouring places of a subject. Undefined stands for any. */
export type Silhouette = readonly (CharSet | undefined)[];

/** One way through a part of the pattern. */
export class Path {
  constructor(
    readonly units: (CharSet | undefined)[],
    public cursor: number,
    /** The places of each `\b`, with its word characters. */
    public boundaries: readonly (readonly [cursor: number, word: CharSet])[] = [],
  ) {}

  copy(): Path {
    return new Path(this.units.slice(), this.cursor, this.boundaries);
  }

  /** Notes that the unit at `index` is in `set`, and says whether the silhouette reaches that far. */
  constrain(index: number, set: CharSet): boolean {
    if (index < 0 || index >= WIDTH) return false;
    this.units[index] = this.units[index]?.intersect(set) ?? set;
    return true;
  }
}

export const isLost = (path: Path): boolean => path.cursor === LOST;

export function lose(paths: Path[]): Path[] {
  for (const path of paths) path.cursor = LOST;
  return paths;
}

/** Follows the text that a match consumes, for as long as there are few ways to spell it. */
export class Tracer {
  private visits = 0;

  constructor(protected readonly utf: boolean) {}

  /** The paths after `node`. Those given are used up. */
  trace(paths: Path[], node: Node, direction: Direction): Path[] {
    if (node.kind === 'set') {
      for (let i = 0; i < paths.length; i++) this.readCharacter(paths[i], node.set, direction);
      return paths;
    }
    if (++this.visits > MAX_VISITS) return lose(paths);
    if (!paths.some(isLost)) return this.thinOut(this.advance(paths, node, direction));
    const moving = paths.filter((path) => !isLost(path));
    if (moving.length === 0) return paths;
    return this.thinOut(paths.filter(isLost).concat(this.advance(moving, node, direction)));
  }

  protected thinOut(paths: Path[]): Path[] {
    return paths;
  }

  /** The paths from which each of so many branches is traced. */
  protected beforeFork(paths: Path[], branches: number): Path[] {
    return paths.length * branches > MAX_PATHS ? lose(paths) : paths;
  }

  /** The paths after a repeat, from those after its required iterations. */
  protected afterOptional(paths: Path[], { body, min, max }: Repeat, direction: Direction): Path[] {
    if (max > min + 1 || 2 * paths.length > MAX_PATHS) return lose(paths);
    return paths.concat(this.trace(copiesOfMoving(paths), body, direction));
  }

  /** The paths after a node that consumes nothing, for a tracer that heeds such nodes. */
  protected afterAssertion?(paths: Path[], node: Node): Path[];

  /** @param paths None is lost. */
  private advance(paths: Path[], node: Node, direction: Direction): Path[] {
    switch (node.kind) {
      case 'sequence':
        return this.follow(paths, node.items, direction);
      case 'alternation':
        return this.fork(paths, node.branches, direction);
      case 'conditional':
        return this.fork(paths, [node.yes, node.no], direction);
      case 'repeat':
        return this.repeat(paths, node, direction);
      case 'capture':
      case 'atomic':
      case 'scriptRun':
      case 'catchThen':
        return this.trace(paths, node.body, direction);
      case 'words':
        return this.trace(paths, node.outline, direction);
      case 'look':
      case 'behind':
      case 'anchor':
      case 'boundary':
      case 'keep':
      case 'mark':
      case 'verb':
      case 'callout':
        return this.afterAssertion?.(paths, node) ?? paths;
      default:
        return lose(paths);
    }
  }

  private follow(paths: Path[], items: readonly Node[], direction: Direction): Path[] {
    let traced = paths;
    for (let i = 0; i < items.length && !traced.every(isLost); i++) {
      traced = this.trace(traced, items[direction === FORWARD ? i : items.length - 1 - i], direction);
    }
    return traced;
  }

  private fork(paths: Path[], branches: readonly Node[], direction: Direction): Path[] {
    const starts = this.beforeFork(paths, branches.length);
    if (starts.every(isLost)) return starts;
    const ends: Path[] = [];
    for (const branch of branches) {
      for (const end of this.trace(copiesOfMoving(starts), branch, direction)) ends.push(end);
    }
    return ends;
  }

  private repeat(paths: Path[], node: Repeat, direction: Direction): Path[] {
    const { body, min, max } = node;
    const copies = Math.min(min, body.kind === 'set' ? WIDTH : 2);
    let required = paths;
    for (let i = 0; i < copies; i++) required = this.trace(required, body, direction);
    if (copies < min) return lose(required);
    return max === min ? required : this.afterOptional(required, node, direction);
  }

  private readCharacter(path: Path, set: CharSet, direction: Direction): void {
    const { cursor } = path;
    if (cursor === LOST) return;
    const index = direction === FORWARD ? cursor : cursor - 1;
    path.cursor = LOST;
    if (!path.constrain(index, nearUnits(set, direction, this.utf))) return;
    if (!isWide(set)) path.cursor = cursor + direction;
    else if (set.isSubsetOf(ASTRAL)) {
      const far = nearUnits(set, direction === FORWARD ? BACKWARD : FORWARD, true);
      if (path.constrain(index + direction, far)) path.cursor = cursor + 2 * direction;
    }
  }
}

export function copiesOfMoving(paths: readonly Path[]): Path[] {
  const copies = [];
  for (const path of paths) if (!isLost(path)) copies.push(path.copy());
  return copies;
}
