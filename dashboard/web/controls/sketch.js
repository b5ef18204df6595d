/** An edit of w as a square of levels, to stand on screen until Python's own picture of it arrives. */

const SIDE = 120; // It is made anew at every move of the hand.

/**
 * @param {Uint8Array} cells
 * @param {boolean} smooth Bilinear between the cells' centres.
 * @param {number} top The level of probability 1.
 */
export function sketchCells(cells, smooth, top) {
  const side = Math.sqrt(cells.length);
  const places = Array.from({ length: SIDE }, (_, pixel) => ((pixel + 0.5) * side) / SIDE);
  const at = places.map((place) => (smooth ? Math.min(Math.max(place - 0.5, 0), side - 1.001) : Math.floor(place)));
  /** @type {(start: number, across: number) => number} */
  const along = (start, across) => (across ? cells[start] + across * (cells[start + 1] - cells[start]) : cells[start]);
  return sketch((row, column) => {
    const [start, down, across] = [(at[row] | 0) * side + (at[column] | 0), at[row] % 1, at[column] % 1];
    const upper = along(start, across);
    return (down ? upper + down * (along(start + side, across) - upper) : upper) / top;
  });
}

/** @param {import("./sources.js").Table} table */
export function sketchTable({ rows, widths }) {
  const cuts = borders(widths);
  const block = Array.from({ length: SIDE }, (_, pixel) => cuts.filter((cut) => cut <= (pixel + 0.5) / SIDE).length);
  return sketch((row, column) => rows[block[row]][block[column]]);
}

/**
 * Where each block but the last ends, from 0 to 1.
 * @param {number[]} widths
 */
export function borders(widths) {
  const total = widths.reduce((sum, width) => sum + width);
  let sum = 0;
  return widths.slice(0, -1).map((width) => (sum += width) / total);
}

/** @param {(row: number, column: number) => number} chance */
function sketch(chance) {
  const levels = new Uint8ClampedArray(SIDE ** 2);
  for (let at = 0; at < levels.length; at++) levels[at] = 255 * chance((at / SIDE) | 0, at % SIDE);
  return levels;
}
