// Chooses the place in the pattern to search for. In `\w+@\w+` that is the `@`: find it, walk back over `\w`,
// and try from there. No earlier match is missed, since it would have to reach this `@` or a later one.
import { frequency } from '../analysis/frequency.js';
import { lengthOf } from '../analysis/length.js';
import { isLarge } from '../analysis/walk.js';
import { alphabetOf, approachOver, spine, type Stretch } from '../requirements/approach.js';
import { REACH, silhouettesAt } from '../requirements/silhouettes.js';
import { type Node, type Repeat, sequence, type Tree } from '../tree.js';
import { isWide } from '../utf16.js';
import { cheapest, chooseFilter } from './choose-filter.js';
import type { Plan } from './plan.js';

const MAX_PLACES = 12;
const MAX_PLACES_IF_LARGE = 3;
/** In the units of `chooseFilter`. A scan that costs less than this is not worth improving. */
const GOOD_ENOUGH = 1;
const WALK_COST = 80;
const ATTEMPT_COST = 60;

type Landmark = Pick<Plan, 'filter' | 'approach' | 'minApproach'>;

export function chooseLandmark(tree: Tree, leadingRun: Repeat | undefined): Landmark {
  const { root, utf } = tree;
  const items = spine(root);
  const rate = (place: number): Landmark & { cost: number } => {
    const before = items.slice(0, place);
    const { filter, cost, passing } = chooseFilter(
      silhouettesAt(sequence(before), sequence(items.slice(place)), utf),
    );
    const approach = approachOver(before);
    // A leading run is tried once, however long it is.
    const attempts = approachOver(before.filter((item) => item !== leadingRun)).reduce(
      (sum, each) => sum + expectedLength(each),
      1,
    );
    const extra = place === 0 ? 0 : WALK_COST * passing + ATTEMPT_COST * Math.min(1, passing * attempts);
    return { filter, approach, minApproach: lengthOf(sequence(before)).min, cost: cost + extra };
  };

  const atStart = rate(0);
  if (atStart.cost < GOOD_ENOUGH) return atStart;
  const places = innerPlaces(items, isLarge(tree) ? MAX_PLACES_IF_LARGE : MAX_PLACES);
  const { filter, approach, minApproach } = cheapest([atStart, ...places.map(rate)]);
  return { filter, approach, minApproach };
}

/** The places that the start, or an earlier one of them, cannot see at a fixed offset. */
function innerPlaces(items: readonly Node[], most: number): number[] {
  const places: number[] = [];
  for (let place = 1, distance = 0; place < items.length && places.length < most; place++) {
    const { min, max } = lengthOf(items[place - 1]);
    distance += min === max && !isWide(alphabetOf(items[place - 1])) ? min : Infinity;
    if (distance < REACH) continue;
    places.push(place);
    distance = 0;
  }
  return places;
}

function expectedLength({ units, max }: Stretch): number {
  return Math.min(max, 1 / Math.max(1 - frequency(units), 1e-6));
}
