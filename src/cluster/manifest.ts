import type { ListFormatName } from "../output/listing/format.js";

/** What a worker reports of a unit that it has listed. */
export type ListedUnit = [cycles: number, bytes: number];

/** The name of a job's last task, which writes the manifest. The others are named "unit". */
export const MANIFEST_TASK = "manifest";

export function folderOf(id: string): string {
  return `cycles-${id}`;
}

/** Names sort in the order of the units. */
export function fileOf(unit: number, format: ListFormatName): string {
  return `${String(unit).padStart(7, "0")}.${format === "text" ? "txt" : format}`;
}

export function formatManifest(id: string, format: ListFormatName, units: readonly ListedUnit[]): string {
  const files = units.map(([cycles, bytes], unit) => ({ name: fileOf(unit, format), cycles, bytes }));
  const total = files.reduce((sum, { cycles }) => sum + cycles, 0);
  const manifest = { format: "cycles-manifest", version: 1, directory: folderOf(id), listing: format, total, files };
  return `${JSON.stringify(manifest)}\n`;
}
