/** The colour scales, as 256 pixels each. Both can be read with any common colour blindness. */

import { pen } from "../mount.js";

/**
 * @param {string} stops Hexadecimal colours, evenly spaced.
 * @returns {Uint32Array}
 */
function scale(stops) {
  const colours = stops.split(" ").map((hex) => [0, 2, 4].map((at) => parseInt(hex.slice(at, at + 2), 16)));
  const bytes = new Uint8ClampedArray(4 * 256).fill(255);
  for (let level = 0; level < 256; level++) {
    const place = (level / 255) * (colours.length - 1);
    const below = Math.min(Math.floor(place), colours.length - 2);
    colours[below].forEach((from, channel) => {
      bytes[4 * level + channel] = from + (place - below) * (colours[below + 1][channel] - from);
    });
  }
  return new Uint32Array(bytes.buffer);
}

/** Viridis, by Smith and van der Walt. */
export const PROBABILITY = scale("440154 482878 3e4989 31688e 26828e 1f9e89 35b779 6ece58 b5de2b fde725");
export const DIFFERENCE_ON_LIGHT = scale("2166ac 67a9cf f7f7f7 ef8a62 b2182b");
export const DIFFERENCE_ON_DARK = scale("9ed2ff 3a7fbf 20232b c05a35 ffb88f");
/** For amounts, so that they are not taken for probabilities. After ColorBrewer's Blues. */
export const MAGNITUDE = scale("f7fbff c6dbef 6baed6 2171b5 08306b");
export const MISSING = scale("a0a0a0 a0a0a0")[0];

/**
 * Fill a canvas, one pixel for each value from 0 to `top`.
 * @param {HTMLCanvasElement} canvas
 * @param {ArrayLike<number>} values
 * @param {number} top
 * @param {Uint32Array} colours
 */
export function paintValues(canvas, values, top, colours = PROBABILITY) {
  const image = new ImageData(canvas.width, canvas.height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let at = 0; at < pixels.length; at++) pixels[at] = colours[Math.round((values[at] * 255) / top)];
  pen(canvas).putImageData(image, 0, 0);
}

/**
 * @param {number} width
 * @param {number} height
 * @returns {HTMLCanvasElement}
 */
export function blankCanvas(width, height) {
  return Object.assign(document.createElement("canvas"), { width, height });
}

/** The first are after Okabe and Ito, and after Tol. All show on a light page and on a dark one. */
const BLOCKS = "e69f00 3d8fe0 d5402b 00a87e cc79a7 8060d0 9a9a30 7fd6f0 a0522d f0e442 ff9d9a 888888".split(" ");

/** @param {number} label A block, counted from 0. */
export function blockColour(label) {
  if (label < BLOCKS.length) return `#${BLOCKS[label]}`;
  return `hsl(${Math.round(label * 137.5) % 360} 60% ${40 + 14 * (label % 3)}%)`;
}
