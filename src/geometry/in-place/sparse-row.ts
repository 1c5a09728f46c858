import type { Matrix } from './matrix.ts'

/** One row, without its zeros. A loop passes through few of a large linkage's joints, so most of its row is zeros. */
export class SparseRow {
  private columns = new Int32Array(64)
  private values = new Float64Array(64)
  private count = 0

  read({ data, columns }: Matrix, row: number): void {
    if (columns > this.values.length) {
      this.columns = new Int32Array(2 * columns)
      this.values = new Float64Array(2 * columns)
    }
    this.count = 0
    for (let k = 0; k < columns; k++) {
      if (data[row * columns + k] === 0) continue
      this.columns[this.count] = k
      this.values[this.count++] = data[row * columns + k]!
    }
  }

  /** The inner product with a row of `matrix`, from the column `first` on. */
  inner({ data, columns: width }: Matrix, row: number, first: number): number {
    const { columns, values, count } = this
    let total = 0
    for (let i = 0; i < count; i++) if (columns[i]! >= first) total += values[i]! * data[row * width + columns[i]!]!
    return total
  }

  addTo({ data, columns: width }: Matrix, row: number, factor: number): void {
    const { columns, values, count } = this
    for (let i = 0; i < count; i++) data[row * width + columns[i]!]! += factor * values[i]!
  }
}
