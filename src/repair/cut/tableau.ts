/**
 * A square matrix that grows and shrinks with the pivots of the simplex method. Entry (j, i) is how much the j-th basic
 * arc changes with the surplus of the i-th tight cycle.
 */
export class Tableau {
  readonly rows: Float64Array[] = [];
  width = 0;
  private capacity = 32;

  clear(): void {
    this.rows.length = this.width = 0;
  }

  /** Adds a row of zeros, and returns it. */
  addRow(): Float64Array {
    this.rows.push(new Float64Array(this.capacity));
    return this.rows[this.rows.length - 1];
  }

  /** Adds a column of `values` times `factor`. */
  addColumn(values: Float64Array, factor: number): void {
    const { rows } = this;
    if (this.width === this.capacity) {
      this.capacity *= 2;
      for (const [j, row] of rows.entries()) {
        rows[j] = new Float64Array(this.capacity);
        rows[j].set(row);
      }
    }
    for (let j = 0; j < rows.length; j++) rows[j][this.width] = values[j] * factor;
    this.width++;
  }

  /** The last column takes its place. */
  dropColumn(column: number): void {
    const last = --this.width;
    for (const row of this.rows) row[column] = row[last];
  }

  /** Subtracts `factor` times the product of a column and a row, which is zero off `support`. Returns the steps. */
  subtract(column: Float64Array, row: Float64Array, support: readonly number[], factor: number): number {
    const { rows } = this;
    let steps = rows.length;
    for (let j = 0; j < rows.length; j++) {
      if (Math.abs(column[j]) < NEGLIGIBLE) continue;
      const target = rows[j];
      const multiple = column[j] * factor;
      for (let s = 0; s < support.length; s++) target[support[s]] -= multiple * row[support[s]];
      steps += support.length >> 1;
    }
    return steps;
  }
}

/** An entry below this is taken for a rounding error. */
export const NEGLIGIBLE = 1e-11;

/** Removes an item of a list; the last takes its place. */
export function dropAt(list: unknown[], index: number): void {
  list[index] = list[list.length - 1];
  list.pop();
}
