// What the units around a place in the pattern must look like. A silhouette may say too little, never too much.
import { CharSet } from '../../unicode/char-set.js';
import { BACKWARD, type Direction, FORWARD, inReadingOrder, type Node, type Repeat } from '../tree.js';
import { isWide, nearUnits } from '../utf16.js';
import { ASTRAL, SURROGATES, UNITS } from '../../unicode/ranges.js';

/** Offsets run from minus this up to it, exclusive. */
export const REACH = 16;
const MAX_SILHOUETTES = 48;

/** The units possible at each offset, indexed from `-REACH`. Undefined stands for any. */
export type Silhouette = readonly (CharSet | undefined)[];

interface Path {
  readonly units: Silhouette;
  /** Where the path has come to, unless that is no longer a fixed offset within reach. */
  readonly cursor: number | undefined;
  /** The places of each `\b`, with its word characters. */
  readonly boundaries: readonly (readonly [cursor: number, word: CharSet])[];
}

/** A subject has zeros before it. */
const BEFORE_SUBJECT = CharSet.of(0);

/** Every match has one of the silhouettes at the place between `before` and `after`. */
export function silhouettesAt(before: Node, after: Node, utf: boolean): Silhouette[] {
  const tracer = new Tracer(utf);
  const blank: Path = {
    units: new Array<undefined>(2 * REACH).fill(undefined),
    cursor: REACH,
    boundaries: [],
  };
  const ahead = tracer.trace([blank], after, FORWARD).map((path) => ({ ...path, cursor: REACH }));
  return tracer.trace(ahead, before, BACKWARD).map(applyBoundaries);
}

export function mergeSilhouettes(all: readonly Silhouette[]): Silhouette {
  return Array.from({ length: 2 * REACH }, (_, i) => {
    const sets = all.map((units) => units[i]);
    return sets.every((set) => set !== undefined) ? CharSet.unionOf(sets) : undefined;
  });
}

const stop = (path: Path): Path => ({ ...path, cursor: undefined });

function constrain(path: Path, index: number, set: CharSet): Path {
  if (index < 0 || index >= 2 * REACH) return stop(path);
  return { ...path, units: path.units.with(index, path.units[index]?.intersect(set) ?? set) };
}

function merge(paths: readonly Path[]): Path {
  const [{ cursor, boundaries }] = paths;
  return {
    units: mergeSilhouettes(paths.map(applyBoundaries)),
    cursor: paths.every((path) => path.cursor === cursor) ? cursor : undefined,
    boundaries: paths.every((path) => path.boundaries === boundaries) ? boundaries : [],
  };
}

/** If the unit after a boundary is of one kind, the unit before it is of the other. */
function applyBoundaries(path: Path): Silhouette {
  let result = path;
  for (const [cursor, word] of path.boundaries) {
    const next = path.units.at(cursor);
    if (next?.isSubsetOf(word)) result = constrain(result, cursor - 1, UNITS.minus(word));
    else if (next?.overlaps(word) === false) result = constrain(result, cursor - 1, word);
  }
  return result.units;
}

class Tracer {
  constructor(private readonly utf: boolean) {}

  trace(paths: readonly Path[], node: Node, direction: Direction): readonly Path[] {
    const moving = paths.filter(({ cursor }) => cursor !== undefined);
    if (moving.length === 0) return paths;
    const traced = [
      ...paths.filter(({ cursor }) => cursor === undefined),
      ...this.advance(moving, node, direction),
    ];
    return traced.length > MAX_SILHOUETTES ? [merge(traced)] : traced;
  }

  private advance(paths: readonly Path[], node: Node, direction: Direction): readonly Path[] {
    switch (node.kind) {
      case 'sequence':
        return inReadingOrder(node.items, direction).reduce(
          (so, item) => this.trace(so, item, direction),
          paths,
        );
      case 'alternation':
      case 'conditional': {
        const branches = node.kind === 'conditional' ? [node.yes, node.no] : node.branches;
        const starts = paths.length * branches.length > MAX_SILHOUETTES ? [merge(paths)] : paths;
        return branches.flatMap((branch) => this.trace(starts, branch, direction));
      }
      case 'repeat':
        return this.repeat(paths, node, direction);
      case 'capture':
      case 'atomic':
      case 'scriptRun':
        return this.trace(paths, node.body, direction);
      case 'words':
        return this.trace(paths, node.outline, direction);
      case 'keep':
        return paths;
      default:
        return paths.flatMap((path) => this.single(path, path.cursor ?? REACH, node, direction));
    }
  }

  private repeat(paths: readonly Path[], { body, min, max }: Repeat, direction: Direction): readonly Path[] {
    let required = paths;
    const copies = Math.min(min, body.kind === 'set' ? 2 * REACH : 2);
    for (let i = 0; i < copies; i++) required = this.trace(required, body, direction);
    if (copies < min) return required.map(stop);
    if (max === min) return required;

    const moving = required.filter(({ cursor }) => cursor !== undefined);
    const longer = this.trace(moving, body, direction);
    return [...required, ...(max === min + 1 ? longer : longer.map(stop))];
  }

  private single(path: Path, cursor: number, node: Node, direction: Direction): readonly Path[] {
    switch (node.kind) {
      case 'set':
        return [this.character(path, cursor, node.set, direction)];
      case 'look':
        if (!node.negated)
          return this.trace([path], node.body, node.direction).map((end) => ({ ...end, cursor }));
        if (node.direction === FORWARD || node.body.kind !== 'set') return [path];
        return [this.before(path, cursor, UNITS.minus(node.body.set.minus(this.halves())))];
      case 'anchor':
        if (node.at !== 'lineStart' || node.newline.pair) return [path];
        return [this.before(path, cursor, node.newline.single)];
      case 'boundary':
        if (node.negated || node.word.max > 0x7f) return [path];
        return [{ ...path, boundaries: [...path.boundaries, [cursor, node.word]] }];
      case 'behind':
        return [path];
      default:
        return [stop(path)];
    }
  }

  /** The unit before the cursor is one of `units`, if there is a unit. */
  private before(path: Path, cursor: number, units: CharSet): Path {
    return constrain(path, cursor - 1, units.union(BEFORE_SUBJECT));
  }

  private halves(): CharSet {
    return this.utf ? SURROGATES : CharSet.EMPTY;
  }

  private character(path: Path, cursor: number, set: CharSet, direction: Direction): Path {
    const index = direction === FORWARD ? cursor : cursor - 1;
    const near = constrain(path, index, nearUnits(set, direction, this.utf));
    if (near.cursor === undefined) return near;
    if (!isWide(set)) return { ...near, cursor: cursor + direction };
    if (!set.isSubsetOf(ASTRAL)) return stop(near);

    const far = constrain(
      near,
      index + direction,
      nearUnits(set, direction === FORWARD ? BACKWARD : FORWARD, true),
    );
    return far.cursor === undefined ? far : { ...far, cursor: cursor + 2 * direction };
  }
}
