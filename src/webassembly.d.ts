// The part of WebAssembly's JavaScript interface that the kernels need. TypeScript has it only among a browser's types.
declare namespace WebAssembly {
  class Module {
    constructor(bytes: Uint8Array);
  }

  class Memory {
    /** Sizes are in pages of 64 KiB. A shared memory needs a maximum. */
    constructor(limits: { initial: number; maximum?: number; shared?: boolean });
    /** Growing a memory that is not shared detaches its old buffer. */
    readonly buffer: ArrayBufferLike;
    grow(pages: number): number;
  }

  class Global<Value = number> {
    value: Value;
  }

  /** `Exports` is what the caller knows the kernel to export. */
  class Instance<Exports = Record<string, unknown>> {
    constructor(module: Module, imports?: Record<string, Record<string, unknown>>);
    readonly exports: Exports;
  }

  class RuntimeError extends Error {}
}
