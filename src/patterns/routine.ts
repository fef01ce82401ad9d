import { NULL, type Pointer, type Slot } from '../core/bridge.js';
import { compileWithin, freeCode, readFacts } from '../core/compile.js';
import { core, loadedCore } from '../core/core.js';
import { PCRELimitError } from '../core/errors.js';
import { allocate, free } from '../core/memory.js';
import type { Entry, Reading, Variant } from '../jit/traits.js';
import { cache, type Resident } from './cache.js';
import type { Program } from './program.js';

/** What the smallest module takes in the host, and roughly what each byte of it adds. */
const MODULE_BYTES = 16_000;
const BYTES_PER_CODE_BYTE = 8;

const TOO_LARGE_TO_WRITE_OUT =
  "only the JIT can match this pattern: its counted groups are too large to write out for PCRE2's own matchers";

const VARIANTS = 3;

/** One number for a reading and a variant. */
export const kindOf = (reading: Reading, variant: Variant): number => VARIANTS * reading + variant;
export const readingBitOf = (kind: number): number => 1 << Math.floor(kind / VARIANTS);

/** An engine for one pattern, and its place in the core while it has one. */
export abstract class Routine {
  /** The function, and what it is called with. They hold in the core that has this serial number. */
  slot = 0 as Slot;
  argument = NULL;
  serial = 0;

  constructor(protected readonly owner: Resident) {}

  /** Runs the request, and gives the number of records written or a negative status. */
  run(): number {
    const { bridge, serial } = core();
    if (this.serial !== serial) this.enterCore();
    return bridge.run(this.slot, this.argument);
  }

  /** Its place is good until another pattern enters the core. */
  enterCore(): void {
    cache.admit(this.owner);
    this.takePlace();
    this.serial = core().serial;
  }

  leaveCore(): void {
    if (this.isInCore) this.freePlace();
    this.serial = 0;
  }

  get isInCore(): boolean {
    return this.serial === loadedCore()?.serial;
  }

  /** What it takes in the core when it is there, and in the host. */
  abstract get coreBytes(): number;
  abstract get hostBytes(): number;
  protected abstract takePlace(): void;
  protected abstract freePlace(): void;
}

/** PCRE2's bytecode on its interpreter. That cannot count, so counted groups are written out. */
export class Interpreted extends Routine {
  coreBytes: number;
  readonly hostBytes = 0;

  /** @param code It becomes the owner of this, if there is any yet. */
  constructor(
    owner: Resident,
    private readonly program: Program,
    code: Pointer,
  ) {
    super(owner);
    this.coreBytes = program.facts.size;
    if (code === NULL) return;
    this.slot = core().bridge.interpreter();
    this.argument = code;
    this.serial = core().serial;
  }

  /** For another of PCRE2's matchers. It throws if the bytecode would be too large. */
  code(): Pointer {
    if (!this.isInCore) this.enterCore();
    return this.argument;
  }

  protected takePlace(): void {
    const { text, settings } = this.program.sources.uncounted;
    const code = compileWithin(text, settings);
    if (code === NULL) throw new PCRELimitError('size', TOO_LARGE_TO_WRITE_OUT);
    this.slot = core().bridge.interpreter();
    this.argument = code;
    if (!this.program.prefersJit) return;
    this.coreBytes = readFacts(code).size;
    cache.admit(this.owner);
  }

  protected freePlace(): void {
    freeCode(this.argument);
  }
}

/** Generated code. It reaches its tables through its argument, so taking a place again costs no compilation. */
export class Generated extends Routine {
  constructor(
    owner: Resident,
    private readonly module: WebAssembly.Module,
    readonly entry: Entry,
  ) {
    super(owner);
  }

  get coreBytes(): number {
    return this.entry.tables.length;
  }

  get hostBytes(): number {
    return MODULE_BYTES + BYTES_PER_CODE_BYTE * this.entry.size + this.entry.tables.length;
  }

  protected takePlace(): void {
    const { index, tables } = this.entry;
    const search: unknown = core().link(this.module).get(index);
    this.argument = allocate(tables.length);
    this.slot = core().slots.add(search);
    core().bytes.set(tables, this.argument);
  }

  protected freePlace(): void {
    core().slots.remove(this.slot);
    free(this.argument);
  }
}
