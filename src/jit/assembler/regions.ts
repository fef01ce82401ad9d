// Sorts a graph of labels into nested loops, in an order where every other jump goes forward.
import type { Label } from './graph.js';

export interface Loop {
  /** The labels at which control can come to the loop's top. Several need a dispatch there. */
  readonly entries: readonly Label[];
  readonly body: Region;
}

export type Region = readonly (Label | Loop)[];

/** Hosts take time quadratic in the nesting of loops. Deeper cycles share one loop and its dispatch. */
const MAX_NESTING = 48;

export function findRegions(entry: Label): Region {
  const reachable = new Set([entry]);
  const predecessors = new Map<Label, Label[]>();
  for (const label of reachable) {
    for (const next of label.successors) {
      reachable.add(next);
      const known = predecessors.get(next);
      if (known) known.push(label);
      else predecessors.set(next, [label]);
    }
  }

  /** Jumps to `tops` go back to the enclosing loop's top, so they close no cycle within the region. */
  function arrange(labels: readonly Label[], tops: ReadonlySet<Label>, nesting: number): Region {
    const inside = new Set(labels);
    const edgesOf = (label: Label): Label[] =>
      label.successors.filter((to) => inside.has(to) && !tops.has(to));
    return components(labels, edgesOf).map((component) =>
      component.length === 1 && !edgesOf(component[0]).includes(component[0])
        ? component[0]
        : loopOf(component, nesting),
    );
  }

  function loopOf(component: Label[], nesting: number): Loop {
    const members = new Set(component.sort((a, b) => a.order - b.order));
    const isEntered = (label: Label, test: (from: Label) => boolean): boolean =>
      predecessors.get(label)?.some(test) ?? false;
    const entries = component.filter((label) => isEntered(label, (from) => !members.has(from)));
    const tops =
      nesting < MAX_NESTING
        ? entries.slice(0, 1)
        : component.filter((label) => isEntered(label, (from) => from.order >= label.order));
    return {
      entries: [...new Set([...entries, ...tops])],
      body: arrange(component, new Set(tops), nesting + 1),
    };
  }

  return arrange([...reachable], new Set(), 0);
}

interface Visit {
  readonly label: Label;
  readonly pending: Label[];
  readonly index: number;
  lowest: number;
}

/** The strongly connected components, each before those it leads to: Tarjan's algorithm, without recursion. */
function components(labels: readonly Label[], edgesOf: (label: Label) => Label[]): Label[][] {
  const found: Label[][] = [];
  /** A label's place in `unassigned`, or Infinity once it has a component. */
  const indices = new Map<Label, number>();
  const unassigned: Label[] = [];
  const path: Visit[] = [];
  const enter = (label: Label): void => {
    const index = unassigned.push(label) - 1;
    indices.set(label, index);
    path.push({ label, pending: edgesOf(label).reverse(), index, lowest: index });
  };

  for (const root of labels) {
    if (!indices.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next = visit.pending.pop();
      if (next) {
        const index = indices.get(next);
        if (index === undefined) enter(next);
        else visit.lowest = Math.min(visit.lowest, index);
        continue;
      }
      path.pop();
      if (visit.lowest < visit.index) {
        const parent = path[path.length - 1];
        parent.lowest = Math.min(parent.lowest, visit.lowest);
      } else {
        const component = unassigned.splice(visit.index);
        for (const label of component) indices.set(label, Infinity);
        found.push(component);
      }
    }
  }
  return found.reverse();
}
