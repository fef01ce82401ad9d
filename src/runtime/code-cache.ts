// Finalizers do not run inside a synchronous loop, so compiled code lives in a cache of bounded weight.

const BUDGET_BYTES = 32 * 2 ** 20;
const AFTER_EVICTION_BYTES = 0.75 * BUDGET_BYTES;

export interface Resident {
  readonly key: string;
  /** Set at each use. It spares the resident from one round of eviction. */
  used: boolean;
  /** The searches that are running it. */
  pins: number;
  weight: number;
  /** Frees what it holds in the core. */
  evict(): void;
  /** Drops its pointers without freeing them, as the core is gone. */
  forget(): void;
}

/** Oldest first. */
const residents = new Set<Resident>();
const byKey = new Map<string, Resident>();
let totalWeight = 0;

export function cacheWeight(): number {
  return totalWeight;
}

export function lookUp(key: string): Resident | undefined {
  return byKey.get(key);
}

export function admit(resident: Resident, weight: number): void {
  resident.weight = 0;
  residents.add(resident);
  byKey.set(resident.key, resident);
  reweigh(resident, weight);
}

/** Records that a resident has grown, and makes room at the cost of others. */
export function reweigh(resident: Resident, extraWeight: number): void {
  resident.weight += extraWeight;
  totalWeight += extraWeight;
  if (totalWeight <= BUDGET_BYTES) return;

  resident.pins++;
  sweep();
  sweep();
  resident.pins--;
}

function sweep(): void {
  for (const resident of residents) {
    if (totalWeight <= AFTER_EVICTION_BYTES) return;
    if (resident.used) resident.used = false;
    else evict(resident);
  }
}

/** Frees a resident now, unless it is running. */
export function evict(resident: Resident): void {
  if (resident.pins > 0 || !residents.delete(resident)) return;
  if (byKey.get(resident.key) === resident) byKey.delete(resident.key);
  totalWeight -= resident.weight;
  resident.evict();
}

export function forgetAll(): void {
  for (const resident of residents) resident.forget();
  residents.clear();
  byKey.clear();
  totalWeight = 0;
}
