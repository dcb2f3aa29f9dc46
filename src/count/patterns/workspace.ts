// One thread's kernels, and the memory that they see. An array there is passed to them as its `byteOffset`.
import { ResourceError } from "../../errors.js";
import { compiledKernel } from "../../installation.js";
import { type Exact, ExactSum } from "../short/exact-sum.js";
import { Overflow, UNREDUCED } from "./residues.js";

/** Addresses, numbers and flags alike are numbers; see the kernels for what each loop takes. */
type Loops<Name extends string> = Record<Name, (...args: number[]) => number>;
type LevelLoops = Loops<
  | ("moveEnds" | "clear" | "clearSlopes" | "startAt")
  | ("addStep" | "bridge" | "meet")
  | ("reverseStep" | "reverseBridge" | "reverseMeet")
>;
type TableLoops = Loops<"multiply" | "addProducts" | "sumProducts" | "addDetours" | "readSlots" | "moveToSlots">;

const PAGE_BYTES = 1 << 16;
const MOST_PAGES = 1 << 16;
export const MOST_WORKSPACE_BYTES = PAGE_BYTES * MOST_PAGES;
const ALIGNMENT = 64;

/** The entries of the header that exact.as.ts reads and writes. */
const MODULUS = 0;
const WAS_REDUCED = 1;

export function hasKernels(): boolean {
  return compiledKernel("level-loops") !== undefined;
}

export class Workspace {
  readonly levels: LevelLoops;
  readonly tables: TableLoops;
  /** Shared only so that its arrays stay valid as it grows. */
  private readonly memory: WebAssembly.Memory;
  private readonly header: Float64Array;
  private readonly carried = new ExactSum();
  /** The addresses that have been given back, by size. There are few sizes. */
  private readonly free = new Map<number, number[]>();
  private top = ALIGNMENT;

  constructor() {
    if (!hasKernels()) throw new ResourceError("this count was planned for WebAssembly, which is switched off here");
    this.memory = orOutOfMemory(() => new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true }));
    this.header = new Float64Array(this.memory.buffer, 0, 2);
    const env = { memory: this.memory, carry: (a: number, b: number) => this.carried.add(a, b) };
    const open = (name: string): unknown =>
      new WebAssembly.Instance(compiledKernel(name) as WebAssembly.Module, { env }).exports;
    this.levels = open("level-loops") as LevelLoops;
    this.tables = open("table-loops") as TableLoops;
  }

  get modulus(): number {
    return this.header[MODULUS];
  }

  /** Begins a computation. */
  useModulus(modulus: number): void {
    this.header.set([modulus, 0]);
  }

  /** Nothing that the kernels have computed may be used before this. */
  throwIfOverflowed(): void {
    if (this.header[WAS_REDUCED] && this.modulus === UNREDUCED) throw new Overflow();
  }

  /** A loop's total, from the part of it that it returned. */
  totalOf(returned: number): Exact {
    this.carried.add(returned);
    return this.carried.take();
  }

  /** Zeros. */
  take(bytes: number): [buffer: ArrayBufferLike, address: number] {
    const size = paddedSize(bytes);
    let address = this.free.get(size)?.pop();
    if (address) new Uint8Array(this.memory.buffer, address, size).fill(0);
    else {
      address = this.top;
      this.top += size;
      const missing = this.top - this.memory.buffer.byteLength;
      if (missing > 0) orOutOfMemory(() => this.memory.grow(Math.ceil(missing / PAGE_BYTES)));
    }
    return [this.memory.buffer, address];
  }

  giveBack({ byteOffset, byteLength }: ArrayBufferView): void {
    const size = paddedSize(byteLength);
    if (!this.free.get(size)?.push(byteOffset)) this.free.set(size, [byteOffset]);
  }
}

/** The loops may write one entry past an array. */
function paddedSize(bytes: number): number {
  return ALIGNMENT * Math.ceil((bytes + 8) / ALIGNMENT);
}

function orOutOfMemory<Result>(allocate: () => Result): Result {
  try {
    return allocate();
  } catch (cause) {
    throw new ResourceError("no memory for the tables of this count; a lower --max-memory does without them", {
      cause,
    });
  }
}

/** Arrays of a workspace that are given back together. */
export class Lease {
  private readonly arrays = new Set<ArrayBufferView>();

  constructor(readonly workspace: Workspace) {}

  doubles(length: number): Float64Array {
    return this.noted(new Float64Array(...this.workspace.take(8 * length), length));
  }

  ints(length: number): Int32Array {
    return this.noted(new Int32Array(...this.workspace.take(4 * length), length));
  }

  /** The address of a copy of some 32-bit numbers: an array, or the fields of a kernel's class. */
  copy(numbers: ArrayLike<number>): number {
    const ints = this.ints(numbers.length);
    ints.set(numbers);
    return ints.byteOffset;
  }

  giveBack(array: ArrayBufferView): void {
    if (this.arrays.delete(array)) this.workspace.giveBack(array);
  }

  end(): void {
    for (const array of this.arrays) this.giveBack(array);
  }

  private noted<View extends ArrayBufferView>(array: View): View {
    this.arrays.add(array);
    return array;
  }
}
