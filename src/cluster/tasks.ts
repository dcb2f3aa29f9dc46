// Does the tasks of one job on a worker. No path is taken from the queue: names are made from checked numbers.
import { lstat, mkdir, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import type { PackedTally } from "../count/tally.js";
import { ResourceError } from "../errors.js";
import { linesOf } from "../output/listing/encoding.js";
import { FORMATS } from "../output/listing/index.js";
import { allUnits } from "../plan/job.js";
import { JobRunner } from "../run/job-runner.js";
import type { Session } from "../run/session.js";
import type { Pool } from "../run/threads/pool.js";
import { writeAtomically } from "../stored/atomic-file.js";
import { fileOf, folderOf, formatManifest, type ListedUnit, MANIFEST_TASK } from "./manifest.js";
import { isWithin, type Order } from "./order.js";
import { type CountedUnit, encodeSums } from "./sums.js";

type Listing = NonNullable<Order["listing"]>;

export class TaskRunner {
  readonly runner: JobRunner;
  private readonly id: string;
  private readonly listing: Listing | undefined;
  private readonly unitCount: number;
  private readonly folder: string;

  constructor(id: string, { job, listing }: Order, session: Session, directory: string) {
    this.id = id;
    this.listing = listing;
    this.unitCount = allUnits(job).length;
    this.folder = join(directory, folderOf(id));
    const encoding = listing && {
      labels: listing.context.labels,
      lines: linesOf(listing.format, { ...listing.context, atTerminal: false }),
      canonical: listing.canonical,
    };
    this.runner = new JobRunner(job, session, encoding);
  }

  async perform(name: string, data: unknown, pool: Pool): Promise<CountedUnit | ListedUnit | null> {
    const { listing, unitCount } = this;
    if (listing && name === MANIFEST_TASK && isListOfUnits(data, unitCount)) return this.writeManifest(listing, data);
    if (name !== "unit" || !isWithin(data, 0, unitCount - 1)) throw new RangeError("the task is malformed");
    if (listing) return this.list(listing, data, pool);
    let sums: unknown;
    for await (const { result } of this.runner.runOne(data, pool)) sums = result;
    return encodeSums(sums as PackedTally);
  }

  private async list(listing: Listing, unit: number, pool: Pool): Promise<ListedUnit> {
    const { runner, unitCount } = this;
    const format = FORMATS[listing.format];
    const header = format.header({ ...listing.context, atTerminal: false });
    const numbering = format.isNumbered ? { first: unit + 1, step: unitCount } : undefined;
    let cycles = 0;
    let size = header.length;
    async function* content(): AsyncGenerator<Uint8Array | string> {
      yield header;
      for await (const { bytes, cycles: added } of runner.runOne(unit, pool, numbering)) {
        if (!bytes) continue;
        yield bytes;
        size += bytes.length;
        cycles += added;
      }
    }
    await this.write(fileOf(unit, listing.format), content());
    return [cycles, size];
  }

  private async writeManifest({ format }: Listing, units: ListedUnit[]): Promise<null> {
    await this.write("manifest.json", formatManifest(this.id, format, units));
    // Every unit is done, so any temporary file was left by a worker that was killed.
    const leftovers = (await readdir(this.folder)).filter((name) => /^\..*\.tmp$/.test(name));
    await Promise.all(leftovers.map((name) => rm(join(this.folder, name), { force: true })));
    return null;
  }

  private async write(name: string, content: string | AsyncIterable<Uint8Array | string>): Promise<void> {
    const { folder } = this;
    await mkdir(folder, { recursive: true });
    if (!(await lstat(folder)).isDirectory()) throw new ResourceError(`${folder} is a link, which may lead anywhere`);
    await writeAtomically(join(folder, name), content);
  }
}

function isListOfUnits(data: unknown, count: number): data is ListedUnit[] {
  const isPair = (unit: unknown): boolean =>
    Array.isArray(unit) && unit.length === 2 && unit.every(Number.isSafeInteger);
  return Array.isArray(data) && data.length === count && data.every(isPair);
}
