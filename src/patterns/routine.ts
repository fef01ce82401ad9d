import { NULL, type Pointer } from '../core/bridge.js';
import { core } from '../core/core.js';
import { allocate, free } from '../core/memory.js';
import type { GeneratedCode, SearchFunction } from '../jit/generate.js';
import { cache, type Resident } from './cache.js';

/** What the smallest module takes in the host, and roughly what each byte of it adds, with the tree and the shortcuts. */
const MODULE_BYTES = 20_000;
const BYTES_PER_CODE_BYTE = 24;

/** Generated code, and its place in the core while it has one. Taking a place again costs no compilation. */
export class Routine {
  private searchFunction: SearchFunction | undefined = undefined;
  private tables: Pointer = NULL;

  constructor(
    readonly code: GeneratedCode,
    private readonly owner: Resident,
  ) {}

  /** Runs the request, and gives the number of records written or a negative status. */
  run(): number {
    return (this.searchFunction ?? this.enterCore())(this.tables);
  }

  weigh(): number {
    return MODULE_BYTES + BYTES_PER_CODE_BYTE * this.code.size + 2 * this.code.tables.length;
  }

  coreBytes(): number {
    return this.tables === NULL ? 0 : this.code.tables.length;
  }

  /** An instance would keep the memory of a dropped core alive, so the function goes too. */
  leaveCore(frees: boolean): void {
    if (frees) free(this.tables);
    this.tables = NULL;
    this.searchFunction = undefined;
  }

  private enterCore(): SearchFunction {
    const { module, tables } = this.code;
    const searchFunction = (core().link(module).functions as WebAssembly.Table).get(0) as SearchFunction;
    cache.admit(this.owner);
    this.tables = allocate(tables.length);
    core().bytes.set(tables, this.tables);
    return (this.searchFunction = searchFunction);
  }
}
