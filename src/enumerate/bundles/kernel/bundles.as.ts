// asc: --importMemory --sharedMemory
export * from "./calls";

export function allocate(length: i32): StaticArray<i32> {
  return new StaticArray<i32>(length);
}
