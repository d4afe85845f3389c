/** Row-major weights, one row for each output, as PyTorch stores a linear layer. */
export interface Matrix {
  values: Float32Array;
  outputs: number;
  inputs: number;
}

/** Writes `source`, which is [rows, columns], into `target` as [columns, rows], in tiles that stay in the cache. */
export function transposeInto<Values extends Float32Array | Int8Array>(
  target: Values,
  source: Values,
  rows: number,
): Values {
  const columns = source.length / rows;
  const tile = 32;
  for (let firstRow = 0; firstRow < rows; firstRow += tile) {
    const endRow = Math.min(rows, firstRow + tile);
    for (let column = 0; column < columns; column++) {
      for (let row = firstRow; row < endRow; row++)
        target[column * rows + row] = source[row * columns + column]!;
    }
  }
  return target;
}

export const transposed = (values: Float32Array, rows: number): Float32Array =>
  transposeInto(new Float32Array(values.length), values, rows);

/** Rounds each row to integers within ±range, with a scale of its own. */
export function quantize(
  { values, outputs, inputs }: Matrix,
  range: number,
): { integers: Int8Array; scales: Float32Array } {
  const integers = new Int8Array(values.length);
  const scales = new Float32Array(outputs);
  for (let row = 0; row < outputs; row++) {
    const start = row * inputs;
    let peak = 1e-12;
    for (let i = start; i < start + inputs; i++) peak = Math.max(peak, Math.abs(values[i]!));
    scales[row] = peak / range;
    for (let i = start; i < start + inputs; i++) integers[i] = Math.floor((values[i]! * range) / peak + 0.5);
  }
  return { integers, scales };
}

/** The sum down each input's column of the weights, or of their squares. */
function columnSums({ values, inputs }: Matrix, squared: boolean): Float64Array {
  const sums = new Float64Array(inputs);
  for (let start = 0; start < values.length; start += inputs) {
    for (let i = 0; i < inputs; i++) sums[i]! += squared ? values[start + i]! ** 2 : values[start + i]!;
  }
  return sums;
}

function mapColumns(matrix: Matrix, change: (value: number, column: number) => number): Matrix {
  const values = new Float32Array(matrix.values.length);
  for (let start = 0; start < values.length; start += matrix.inputs) {
    for (let i = 0; i < matrix.inputs; i++) values[start + i] = change(matrix.values[start + i]!, i);
  }
  return { ...matrix, values };
}

/** Takes away what all rows have in common, which moves every output by the same amount. */
export function centred(matrix: Matrix): Matrix {
  const sums = columnSums(matrix, false);
  return mapColumns(matrix, (value, i) => value - sums[i]! / matrix.outputs);
}

export interface Norm {
  gain: Float32Array;
  offset: Float32Array;
}

/**
 * Shares each channel's size evenly between a layer norm and the matrix after it. The result is the same, but both
 * sides have fewer outliers, which takes about a fifth off the encoder's rounding error at no cost in time.
 */
export function balance({ gain, offset }: Norm, matrix: Matrix): { norm: Norm; matrix: Matrix } {
  const shifts = columnSums(matrix, true).map((squares, i) =>
    Math.sqrt((Math.hypot(gain[i]!, offset[i]!) + 1e-4) / (Math.sqrt(squares / matrix.outputs) + 1e-6)),
  );
  const shifted = (values: Float32Array): Float32Array => values.map((value, i) => value / shifts[i]!);
  return {
    norm: { gain: shifted(gain), offset: shifted(offset) },
    matrix: mapColumns(matrix, (value, i) => value * shifts[i]!),
  };
}
