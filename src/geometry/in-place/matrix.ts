/** A dense matrix, row after row, whose storage is kept from one use to the next. A list of numbers is one row. */
export class Matrix {
  /** Replaced when the matrix outgrows it. */
  data = new Float64Array(64)
  rows = 0
  columns = 0

  /** Makes it all zeros, in a new shape. */
  reset(rows: number, columns: number): this {
    this.rows = 0
    this.columns = columns
    this.addRows(rows)
    return this
  }

  /** Adds rows of zeros, and returns where in `data` they begin. */
  addRows(count: number): number {
    const start = this.rows * this.columns
    const end = start + count * this.columns
    if (end > this.data.length) {
      const grown = new Float64Array(2 * end)
      grown.set(this.data)
      this.data = grown
    }
    const { data } = this
    for (let i = start; i < end; i++) data[i] = 0
    this.rows += count
    return start
  }

  /** Adds `count` rows of another matrix, from its row `first` and its column `column` on. */
  append(from: Matrix, first = 0, count = from.rows - first, column = 0): this {
    let to = this.addRows(count)
    const { data, columns } = this
    for (let i = first; i < first + count; i++)
      for (let j = 0; j < columns; j++) data[to++] = from.data[i * from.columns + column + j]!
    return this
  }

  copy(from: Matrix): this {
    return this.reset(0, from.columns).append(from)
  }

  transposeOf({ data: from, rows, columns }: Matrix): this {
    const { data } = this.reset(columns, rows)
    for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) data[j * rows + i] = from[i * columns + j]!
    return this
  }

  /** Becomes a·bᵀ: the inner product of each row of `a` with each row of `b`. */
  productOf(a: Matrix, b: Matrix): this {
    const { data } = this.reset(a.rows, b.rows)
    for (let i = 0; i < a.rows; i++) for (let j = 0; j < b.rows; j++) data[i * b.rows + j] = innerOfRows(a, i, b, j)
    return this
  }

  load(rows: readonly (readonly number[])[], columns = rows[0]?.length ?? 0): this {
    const { data } = this.reset(rows.length, columns)
    for (let i = 0; i < rows.length; i++) for (let j = 0; j < columns; j++) data[i * columns + j] = rows[i]![j]!
    return this
  }

  /** Becomes the numbers that `save` gave, in rows of `columns`. */
  restore(values: Float64Array, columns: number): this {
    this.reset(values.length / columns, columns).data.set(values)
    return this
  }

  save(): Float64Array {
    return this.data.slice(0, this.rows * this.columns)
  }

  toRow(row = 0): number[] {
    const values = Array<number>(this.columns)
    for (let i = 0; i < values.length; i++) values[i] = this.data[row * this.columns + i]!
    return values
  }

  toRows(): number[][] {
    const rows = Array<number[]>(this.rows)
    for (let i = 0; i < this.rows; i++) rows[i] = this.toRow(i)
    return rows
  }
}

/** The inner product of row `i` of `a` and row `j` of `b`, from their column `first` on. */
export function innerOfRows(a: Matrix, i: number, b: Matrix, j: number, first = 0): number {
  const { data: left, columns } = a
  const { data: right } = b
  let total = 0
  for (let k = first; k < columns; k++) total += left[i * columns + k]! * right[j * columns + k]!
  return total
}

/** Adds a multiple of row `j` of `from` to row `i` of `to`. */
export function addToRow(to: Matrix, i: number, from: Matrix, j: number, factor: number): void {
  if (factor === 0) return
  const { data: target, columns } = to
  const { data: source } = from
  for (let k = 0; k < columns; k++) target[i * columns + k]! += factor * source[j * columns + k]!
}

export const lengthOfRow = (matrix: Matrix, i: number): number => Math.sqrt(innerOfRows(matrix, i, matrix, i))
