// Chooses the place in the pattern to search for. In `\w+@\w+` that is the `@`: find it, walk back over `\w`,
// and try from there. No earlier match is missed, since it would have to reach this `@` or a later one.
import { frequency } from '../analysis/frequency.js';
import { lengthOf } from '../analysis/length.js';
import { isLarge } from '../analysis/walk.js';
import { alphabetOf, approachOver, spine, type Stretch } from '../requirements/approach.js';
import { REACH, silhouettesAt } from '../requirements/silhouettes.js';
import { type Node, type Repeat, sequence, type Tree } from '../tree.js';
import { isWide } from '../utf16.js';
import { type Choice, chooseFilter } from './choose-filter.js';
import type { Plan } from './plan.js';

const MAX_PLACES = 12;
const MAX_PLACES_IF_LARGE = 3;
/** In the units of `chooseFilter`. A scan that costs less than this is not worth improving. */
const GOOD_ENOUGH = 1;
const WALK_COST = 80;
const ATTEMPT_COST = 60;

type Landmark = Pick<Plan, 'filter' | 'approach' | 'minApproach'>;

export function chooseLandmark(tree: Tree, leadingRun: Repeat | undefined): Landmark {
  const items = spine(tree.root);
  const filterAt = (place: number, rival?: number): Choice =>
    chooseFilter(
      silhouettesAt(sequence(items.slice(0, place)), sequence(items.slice(place)), tree.utf),
      rival,
    );

  let { filter, cost } = filterAt(0);
  let best = 0;
  const mostPlaces = cost < GOOD_ENOUGH ? 0 : isLarge(tree) ? MAX_PLACES_IF_LARGE : MAX_PLACES;
  for (const place of innerPlaces(items, mostPlaces)) {
    const choice = filterAt(place, cost);
    if (choice.cost >= cost) continue;
    const total = choice.cost + costOfApproach(items.slice(0, place), choice.passing, leadingRun);
    if (total < cost) [best, filter, cost] = [place, choice.filter, total];
  }
  const before = items.slice(0, best);
  return { filter, approach: approachOver(before), minApproach: lengthOf(sequence(before)).min };
}

/** A leading run is tried once, however long it is. */
function costOfApproach(before: readonly Node[], passing: number, leadingRun: Repeat | undefined): number {
  const stretches = approachOver(before.filter((item) => item !== leadingRun));
  const attempts = stretches.reduce((sum, each) => sum + expectedLength(each), 1);
  return WALK_COST * passing + ATTEMPT_COST * Math.min(1, passing * attempts);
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
