import { closeSync, existsSync, openSync, readSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { InputError } from "../../errors.js";
import { CheckpointFile, START_AGAIN } from "./checkpoint-file.js";
import { digest, type Fingerprint } from "./fingerprint.js";

/** How far a listing had come at the end of a unit. */
export interface ListMark {
  units: number;
  cycles: number;
  bytes: number;
  complete: boolean;
}

interface ListState extends ListMark {
  /** A digest of the output's last bytes before the mark, by which the file is recognised. */
  tail: string;
}

const TAIL_BYTES = 4096;

/** The checkpoint of a listing into a file. A mark is stored only once the output up to it is on the disk. */
export class ListCheckpoint {
  mark: ListMark = { units: 0, cycles: 0, bytes: 0, complete: false };
  private readonly file: CheckpointFile<ListState>;
  private readonly output: string;

  constructor(path: string, output: string, fingerprint: Fingerprint) {
    this.output = output;
    this.file = new CheckpointFile(path, fingerprint, () => flush(output));
    if (!this.file.earlier) return;
    const { units, cycles, bytes, complete, tail } = this.file.earlier;
    this.mark = { units, cycles, bytes, complete };
    const size = existsSync(output) ? statSync(output).size : 0;
    if (size < bytes || tail !== this.state().tail) {
      throw new InputError(path, undefined, `records ${bytes} bytes of output that ${output} lacks; ${START_AGAIN}`);
    }
  }

  async begin(): Promise<void> {
    if (!this.file.earlier) await this.file.create(this.state());
  }

  reach(mark: ListMark): void {
    this.mark = mark;
    this.file.saveNowAndThen(() => this.state());
  }

  save(): Promise<void> {
    return this.file.save(this.state());
  }

  private state(): ListState {
    const tail = Buffer.alloc(Math.min(TAIL_BYTES, this.mark.bytes));
    if (tail.length > 0) {
      const descriptor = openSync(this.output, "r");
      readSync(descriptor, tail, 0, tail.length, this.mark.bytes - tail.length);
      closeSync(descriptor);
    }
    return { ...this.mark, tail: digest([tail]) };
  }
}

async function flush(path: string): Promise<void> {
  if (!existsSync(path)) return;
  const file = await open(path, "r+");
  await file.datasync().finally(() => file.close());
}
