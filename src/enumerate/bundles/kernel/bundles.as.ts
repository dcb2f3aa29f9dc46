// asc: --importMemory --sharedMemory
export * from "./calls";

/** Memory is never freed, so it comes zeroed, and pages that are not used cost nothing. */
export function allocate(length: i32): usize {
  return __new(length << 2, idof<StaticArray<i32>>());
}
