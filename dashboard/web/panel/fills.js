/** The pixels of the heatmaps. `cells` gives the vertex at each pixel along a side. */

import { MISSING, PROBABILITY } from "../paint/colours.js";
import { FULL } from "./sweep.js";

/** @typedef {import("./sweep.js").Partition} Partition */

/**
 * @param {Uint32Array} pixels
 * @param {Uint16Array} cells
 * @param {import("../packet.js").Numbers} values A square of them, with NaN where nothing was observed.
 * @param {number} top
 */
export function fillMatrix(pixels, cells, values, top) {
  const side = Math.sqrt(values.length);
  eachRow(pixels, cells, (row, at) => {
    for (let column = 0; column < cells.length; column++) {
      const value = values[row * side + cells[column]];
      pixels[at + column] = value >= 0 ? PROBABILITY[((value * 255) / top + 0.5) | 0] : MISSING;
    }
  });
}

/**
 * @param {Uint32Array} pixels
 * @param {Uint16Array} cells
 * @param {Partition} partition
 * @param {number} top
 */
export function fillEstimate(pixels, cells, { rows, side, blocks }, top = 1) {
  const gain = 255 / FULL / top;
  const sorted = cells.map((vertex) => rows[vertex]);
  eachRow(pixels, sorted, (row, at) => {
    for (let column = 0; column < sorted.length; column++) {
      pixels[at + column] = PROBABILITY[Math.min(255, blocks[row * side + sorted[column]] * gain + 0.5) | 0];
    }
  });
}

/**
 * @param {Uint32Array} pixels
 * @param {Uint16Array} cells
 * @param {Partition} partition
 * @param {import("./sweep.js").Sweep} sweep
 * @param {Uint32Array} colours
 */
export function fillDifference(pixels, cells, { rows, side, blocks }, { size, arrays: { truth }, facts }, colours) {
  const sorted = cells.map((vertex) => rows[vertex]);
  const gain = 127.5 / FULL / (facts.differenceRange ?? 1);
  eachRow(pixels, cells, (row, at) => {
    const [inBlocks, inTruth] = [rows[row] * side, row * size];
    for (let column = 0; column < cells.length; column++) {
      const level = (128 + gain * (blocks[inBlocks + sorted[column]] - truth[inTruth + cells[column]])) | 0;
      pixels[at + column] = colours[level < 0 ? 0 : level > 255 ? 255 : level];
    }
  });
}

/**
 * A row of pixels that shows the same as the one above is copied.
 * @param {Uint32Array} pixels
 * @param {Uint16Array} cells
 * @param {(row: number, at: number) => void} fill
 */
function eachRow(pixels, cells, fill) {
  for (let line = 0, at = 0; line < cells.length; line++, at += cells.length) {
    if (cells[line] === cells[line - 1]) pixels.copyWithin(at, at - cells.length, at);
    else fill(cells[line], at);
  }
}
