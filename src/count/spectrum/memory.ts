/** What the tables may take of a limit for the whole process; the rest is for Node, the graph and garbage. */
export function usableBytes(memoryLimit: number): number {
  return 0.75 * memoryLimit;
}

export function threadsWithin(memoryLimit: number, bytesEach: number): number {
  return Math.max(1, Math.floor(usableBytes(memoryLimit) / Math.max(1, bytesEach)));
}
