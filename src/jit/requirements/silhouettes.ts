// All that can be told of the units around one place in the pattern.
import { CharSet } from '../../unicode/char-set.js';
import { SURROGATES, UNITS } from '../../unicode/ranges.js';
import { BACKWARD, type Direction, FORWARD, type Look, type Node, type Repeat } from '../tree.js';
import { copiesOfMoving, lose, LOST, Path, type Silhouette, Tracer, WIDTH } from './tracer.js';

/** The index in a silhouette of the unit just after the place. */
export const REACH = WIDTH / 2;
const MAX_SILHOUETTES = 48;

/** A subject has zeros before it. */
const BEFORE_SUBJECT = /* @__PURE__ */ CharSet.of(0);

/** Every match has one of the silhouettes at the place between `before` and `after`. */
export function silhouettesAt(before: Node, after: Node, utf: boolean): Silhouette[] {
  const tracer = new CloseTracer(utf);
  const blank = new Path(new Array<undefined>(WIDTH).fill(undefined), REACH);
  const paths = tracer.trace([blank], after, FORWARD);
  for (const path of paths) path.cursor = REACH;
  return tracer.trace(paths, before, BACKWARD).map(applyBoundaries);
}

export function mergeSilhouettes(all: readonly Silhouette[]): (CharSet | undefined)[] {
  if (all.length === 1) return all[0].slice();
  const merged = [];
  for (let i = 0; i < WIDTH; i++) {
    const isKnown = all.every((units) => units[i] !== undefined);
    merged.push(isKnown ? CharSet.unionOf(all.map((units) => units[i] as CharSet)) : undefined);
  }
  return merged;
}

/** Also heeds assertions and looks into optional iterations. Where the ways are too many, it merges them. */
class CloseTracer extends Tracer {
  protected override thinOut(paths: Path[]): Path[] {
    return paths.length > MAX_SILHOUETTES ? [merge(paths)] : paths;
  }

  protected override beforeFork(paths: Path[], branches: number): Path[] {
    return paths.length * branches > MAX_SILHOUETTES ? [merge(paths)] : paths;
  }

  protected override afterOptional(paths: Path[], { body, min, max }: Repeat, direction: Direction): Path[] {
    const longer = this.trace(copiesOfMoving(paths), body, direction);
    return paths.concat(max === min + 1 ? longer : lose(longer));
  }

  protected override afterAssertion(paths: Path[], node: Node): Path[] {
    if (node.kind === 'look') return this.afterLook(paths, node);
    if (node.kind === 'anchor' && node.at === 'lineStart' && !node.newline.pair) {
      return precede(paths, node.newline.single);
    }
    if (node.kind === 'boundary' && !node.negated && node.word.max <= 0x7f) {
      for (const path of paths) path.boundaries = [...path.boundaries, [path.cursor, node.word]];
    }
    return paths;
  }

  private afterLook(paths: Path[], { body, direction, negated }: Look): Path[] {
    if (negated) {
      if (direction === FORWARD || body.kind !== 'set') return paths;
      return precede(paths, UNITS.minus(this.utf ? body.set.minus(SURROGATES) : body.set));
    }
    return paths.flatMap((path) => {
      const { cursor } = path;
      const ends = this.trace([path], body, direction);
      for (const end of ends) end.cursor = cursor;
      return ends;
    });
  }
}

/** The unit before each cursor is one of `units`, if there is a unit. */
function precede(paths: Path[], units: CharSet): Path[] {
  const orNone = units.union(BEFORE_SUBJECT);
  for (const path of paths) path.constrain(path.cursor - 1, orNone);
  return paths;
}

function merge(paths: readonly Path[]): Path {
  const [{ cursor, boundaries }] = paths;
  return new Path(
    mergeSilhouettes(paths.map(applyBoundaries)),
    paths.every((path) => path.cursor === cursor) ? cursor : LOST,
    paths.every((path) => path.boundaries === boundaries) ? boundaries : [],
  );
}

/** If the unit after a boundary is of one kind, the unit before it is of the other. */
function applyBoundaries(path: Path): Silhouette {
  for (const [cursor, word] of path.boundaries) {
    const next = path.units.at(cursor);
    if (next?.isSubsetOf(word)) path.constrain(cursor - 1, UNITS.minus(word));
    else if (next?.overlaps(word) === false) path.constrain(cursor - 1, word);
  }
  return path.units;
}
