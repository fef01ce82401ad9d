// Finalizers do not run inside a synchronous loop, so whatever patterns hold in the core is bounded by a cache.
// It also lets equal patterns share their code. Generated modules belong to their pattern, and outlive eviction.

const MIB = 2 ** 20;

export abstract class Resident {
  /** Set at each use. It spares the resident once when it is drawn for eviction. */
  used = true;
  /** The searches that are running it. */
  pins = 0;
  /** Its index among the residents, or -1, and the bytes that it counts for there. */
  slot = -1;
  weight = 0;

  constructor(readonly key: string) {}

  /** Roughly what it keeps alive, on the host's heap and in the core. */
  abstract weigh(): number;
  abstract coreBytes(): number;
  abstract leaveCore(): void;
}

class Cache {
  onEviction: (() => void) | undefined = undefined;
  private budget = 64 * MIB;
  private weight = 0;
  private readonly residents: Resident[] = [];
  private readonly byKey = new Map<string, Resident>();
  private seed = 1;

  get sizeInMib(): number {
    return this.budget / MIB;
  }

  set sizeInMib(size: number) {
    this.budget = size * MIB;
    this.makeRoom();
  }

  coreBytes(): number {
    return this.residents.reduce((sum, resident) => sum + resident.coreBytes(), 0);
  }

  lookUp(key: string): Resident | undefined {
    return this.byKey.get(key);
  }

  /** Takes a resident in, or notes that it has grown, at the cost of others. */
  admit(resident: Resident): void {
    if (resident.slot < 0) {
      resident.slot = this.residents.push(resident) - 1;
      this.byKey.set(resident.key, resident);
    }
    this.weight -= resident.weight;
    this.weight += resident.weight = resident.weigh();
    resident.pins++;
    this.makeRoom();
    resident.pins--;
  }

  /** Frees a resident now, unless it is running. */
  evict(resident: Resident): void {
    if (resident.pins > 0 || resident.slot < 0) return;
    const last = this.residents.pop() as Resident;
    if (last !== resident) this.residents[(last.slot = resident.slot)] = last;
    if (this.byKey.get(resident.key) === resident) this.byKey.delete(resident.key);
    this.weight -= resident.weight;
    resident.slot = -1;
    resident.weight = 0;
    resident.leaveCore();
    this.onEviction?.();
  }

  /** Victims are drawn by lot. Taking the oldest would miss every time in a cycle of one pattern too many. */
  private makeRoom(): void {
    const { residents } = this;
    for (let draws = 0; this.weight > this.budget && draws < 8 * residents.length; draws++) {
      this.seed = (Math.imul(this.seed, 1_664_525) + 1_013_904_223) | 0;
      const drawn = residents[(this.seed >>> 8) % residents.length];
      if (drawn.pins > 0) continue;
      if (drawn.used) drawn.used = false;
      else {
        this.evict(drawn);
        draws = 0;
      }
    }
  }
}

export const cache = /* @__PURE__ */ new Cache();
