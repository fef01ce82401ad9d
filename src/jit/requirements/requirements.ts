// What a subject must hold for a pattern to match it. None of this is true of a pattern with `(*ACCEPT)`.
import { contains } from '../analysis/walk.js';
import { BACKWARD, FORWARD, type Node, sequence } from '../tree.js';
import { spine } from './approach.js';
import { isLost, Path, type Silhouette, Tracer, WIDTH } from './tracer.js';

/** The index in a sight's silhouettes of the unit just after its place. */
export const ORIGIN = 1;

/** A match consumes text with one of these silhouettes, at a place in the spine. */
export interface Sight {
  readonly place: number;
  readonly silhouettes: readonly Silhouette[];
}

/** For the item at a place in the spine to match, all the requirements of one of these branches must be met. */
export interface Fork {
  readonly place: number;
  readonly branches: readonly (readonly Requirement[])[];
}

export type Requirement = Sight | Fork;

/**
 * `(?:get|put) /\w+\.php` has the sights `get /\w` or `put /\w`, and `\w.php`. A sight ends with the item in which
 * the tracer loses a path, and what that item requires within itself is a fork. So is what an assertion requires.
 * @param withForks Finding them takes most of the time in a large pattern.
 */
export function requirementsOf(node: Node, utf: boolean, withForks = true): Requirement[] {
  const items = spine(node);
  const requirements: Requirement[] = [];
  for (let next = 0; next < items.length;) {
    const place = next;
    const tracer = new Tracer(utf);
    let paths = [pathFrom(items, place, tracer)];
    let isCut = false;
    while (!isCut && next < items.length && paths[0].cursor < WIDTH - 1) {
      const item = items[next];
      paths = tracer.trace(paths, item, FORWARD);
      isCut = paths.some(isLost);
      const hidesMore =
        withForks && (isCut || (item.kind !== 'set' && (contains(item, 'look') || contains(item, 'behind'))));
      const branches = hidesMore ? branchesOf(item) : undefined;
      if (branches)
        requirements.push({ place: next, branches: branches.map((each) => requirementsOf(each, utf)) });
      next++;
    }
    if (paths.every(({ units }) => units.length > ORIGIN)) {
      requirements.push({ place, silhouettes: paths.map(({ units }) => units) });
    }
  }
  return requirements;
}

/** The last character of a run is next to what follows it: `ab+c` holds `ab` and `bc`. */
function pathFrom(items: readonly Node[], place: number, tracer: Tracer): Path {
  const path = new Path([undefined], ORIGIN);
  const previous = place > 0 ? items[place - 1] : undefined;
  if (previous?.kind === 'repeat' && previous.min > 0 && previous.body.kind === 'set') {
    tracer.trace([path], previous.body, BACKWARD);
    path.cursor = ORIGIN;
  }
  return path;
}

/** The children of which one must match somewhere in the subject if the node does, where there are such. */
function branchesOf(node: Node): readonly Node[] | undefined {
  switch (node.kind) {
    case 'alternation':
      return node.branches;
    case 'words':
      return node.words.map((word) => sequence(word));
    case 'conditional':
      return [node.yes, node.no];
    case 'repeat':
      return node.min > 0 && node.body.kind !== 'set' ? [node.body] : undefined;
    case 'look':
      return node.negated ? undefined : [node.body];
    case 'atomic':
    case 'behind':
    case 'scriptRun':
    case 'catchThen':
      return [node.body];
    default:
      return undefined;
  }
}
