// Sorts a graph of labels into nested loops, in an order where every other jump goes forward. A set of labels that
// all lead to each other is a loop. Some of its jumps are cut, to go by way of its top, and the rest is sorted again.
// Each level takes linear time, and their number is bounded.
import type { Label, Step } from './graph.js';

export class Loop {
  constructor(
    /** The labels at which control can come to the loop's top. Several need a dispatch there. */
    readonly entries: readonly Label[],
    readonly body: Region,
  ) {}
}

export type Region = readonly (Label | Loop)[];

/**
 * Each choice of a pattern is a loop around all that follows it, with an entry for each branch that can be resumed.
 * That is the fastest for a few choices. Where they nest deeper, have more entries or span more labels than this,
 * all that are left share one loop and its dispatch.
 */
const OWN_LOOPS = 8;
const FEW_ENTRIES = 3;
const FEW_LABELS = 300;
/** The outermost loops go from one attempt to the next. They are hot, and large if the pattern is. */
const SEARCH_LOOPS = 2;
/** Hosts take time quadratic in the nesting of loops. Deeper cycles of any kind share one. */
const MAX_NESTING = 32;

export function findRegions(entry: Label): Region {
  return new Sorter().arrange(reachableFrom(entry), 0);
}

/** It also links the steps that arrive at each label. */
function reachableFrom(entry: Label): Label[] {
  const labels = [entry];
  entry.component = 1;
  for (let i = 0; i < labels.length; i++) {
    if (labels[i].order < 0) throw new Error('a jump goes to a label that was never placed');
    for (let step = labels[i].first; step !== undefined; step = step.next) {
      const { target } = step;
      if (target === undefined) continue;
      step.nextArrival = target.arrival;
      target.arrival = step;
      if (target.component === 0) labels.push(target);
      target.component = 1;
    }
  }
  return labels;
}

class Sorter {
  private components = 1;

  /** @param labels All those of one component. */
  arrange(labels: readonly Label[], nesting: number): Region {
    const found = this.split(labels);
    const region: (Label | Loop)[] = [];
    for (let i = found.length - 1; i >= 0; i--) {
      const item = found[i];
      region.push(Array.isArray(item) ? this.loopOf(item, nesting) : item);
    }
    return region;
  }

  private loopOf(labels: readonly Label[], nesting: number): Loop {
    const entries = labels.filter(isEntered).sort((a, b) => a.order - b.order);
    const isSimple =
      nesting < (labels.length > FEW_LABELS ? SEARCH_LOOPS : OWN_LOOPS) && entries.length <= FEW_ENTRIES;
    if (nesting >= MAX_NESTING) cutAll(labels, goesBack, entries);
    else if (isSimple || !cutAll(labels, resumes, entries)) cutArrivals(entries[0], always);
    return new Loop(entries, this.arrange(labels, nesting + 1));
  }

  /**
   * The strongly connected components, each after those it leads to: Tarjan's algorithm, without recursion.
   * A label that is in no cycle stands for itself.
   */
  private split(labels: readonly Label[]): (Label | Label[])[] {
    const found: (Label | Label[])[] = [];
    const whole = labels[0].component;
    const unassigned: Label[] = [];
    const path: Label[] = [];
    for (let i = 0; i < labels.length; i++) labels[i].index = -1;

    for (let i = 0; i < labels.length; i++) {
      if (labels[i].index < 0) path.push(labels[i]);
      while (path.length > 0) {
        const label = path[path.length - 1];
        if (label.index < 0) {
          label.lowest = label.index = unassigned.push(label) - 1;
          label.pending = label.first;
        }
        const next = nextUnvisited(label, whole);
        if (next !== undefined) {
          path.push(next);
          continue;
        }
        path.pop();
        if (label.lowest === label.index) found.push(this.assign(unassigned, label));
        else path[path.length - 1].lowest = Math.min(path[path.length - 1].lowest, label.lowest);
      }
    }
    return found;
  }

  /** Takes the labels from `root` on as a component. */
  private assign(unassigned: Label[], root: Label): Label | Label[] {
    const component = (root.component = ++this.components);
    if (root.index === unassigned.length - 1 && !jumpsToItself(root)) return unassigned.pop() as Label;
    const labels = unassigned.splice(root.index);
    for (let i = 0; i < labels.length; i++) labels[i].component = component;
    return labels;
  }
}

/** Follows a label's jumps within `component`, and notes how far back those lead that go to a visited label. */
function nextUnvisited(label: Label, component: number): Label | undefined {
  for (let step = label.pending; step !== undefined; step = step.next) {
    const { target } = step;
    if (target?.component !== component || step.isCut) continue;
    if (target.index < 0) {
      label.pending = step.next;
      return target;
    }
    if (target.index < label.lowest) label.lowest = target.index;
  }
  return undefined;
}

function jumpsToItself(label: Label): boolean {
  for (let step = label.first; step !== undefined; step = step.next) {
    if (step.target === label && !step.isCut) return true;
  }
  return false;
}

/** Whether control comes to a label from outside its component, or from the top of a loop around that. */
function isEntered(label: Label): boolean {
  for (let step = label.arrival; step !== undefined; step = step.nextArrival) {
    if (step.from.component !== label.component || step.isCut) return true;
  }
  return false;
}

type Test = (step: Step, target: Label) => boolean;

const always: Test = () => true;
const resumes: Test = (step) => step.resumes;
const goesBack: Test = ({ from }, target) => from.order >= target.order;

/** Cuts the jumps that pass a test, and adds their targets to `entries`. Tells whether there were any. */
function cutAll(labels: readonly Label[], test: Test, entries: Label[]): boolean {
  let hasCut = false;
  for (const label of labels) {
    const wasEntry = isEntered(label);
    if (!cutArrivals(label, test)) continue;
    hasCut = true;
    if (!wasEntry) entries.push(label);
  }
  return hasCut;
}

function cutArrivals(label: Label, test: Test): boolean {
  let hasCut = false;
  for (let step = label.arrival; step !== undefined; step = step.nextArrival) {
    if (step.from.component === label.component && !step.isCut && test(step, label))
      hasCut = step.isCut = true;
  }
  return hasCut;
}
