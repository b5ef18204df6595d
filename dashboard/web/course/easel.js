/** One picture's canvas: its axes and legend, and its marks on their way from one frame to the next. */

import { blankCanvas, paintValues } from "../paint/colours.js";
import { round } from "../paint/numbers.js";
import { linear, logarithmic } from "../paint/scales.js";
import { Surface } from "../paint/surface.js";
import { paintMark, paintSign } from "./marks.js";

/** @typedef {import("./parts.js").Mark} Mark */
/** @typedef {import("./parts.js").Picture} Picture */

const GRID = "#8883";
/** The room round the data, in em. It is the same for every large picture, so that they line up. */
const MARGINS = {
  large: { left: 3.1, top: 2, right: 1.7, bottom: 4.2 },
  small: { left: 1.2, top: 1.3, right: 1.2, bottom: 0.3 },
};

/** @param {import("./parts.js").Axis} axis */
function scaleOf({ start, end, log, ticks }) {
  const scale = (log ? logarithmic : linear)(Math.min(start, end), Math.max(start, end));
  return {
    place: (/** @type {number} */ value) => (start < end ? scale.place(value) : 1 - scale.place(value)),
    ticks: ticks ? scale.ticks : [],
  };
}

/** @param {import("./parts.js").Axis} axis */
const nameOf = ({ label = "", log }) => (log ? `${label} (log scale)` : label);

/**
 * @param {Mark} from
 * @param {Mark} to
 * @param {number} share
 * @returns {Mark}
 */
function between(from, to, share) {
  const eased = share * share * (3 - 2 * share);
  const mark = { ...to };
  for (const name of /** @type {const} */ (["x", "y", "base"])) {
    if (!to[name] || from[name]?.length !== to[name].length) continue;
    mark[name] = Array.from(to[name], (end, at) => end + (1 - eased) * (from[name][at] - end || 0));
  }
  return mark;
}

export class Easel extends Surface {
  /** @type {Picture | null} */
  picture = null;
  across = scaleOf({ start: 0, end: 1 });
  up = this.across;
  #family = "";
  /** @type {Mark[]} */
  #before = [];
  /** @type {Mark[]} */
  #painted = [];

  /**
   * @param {Picture} picture
   * @param {boolean} glides Whether its marks start from where those of the same names are now.
   */
  take(picture, glides) {
    this.picture = picture;
    this.#before = glides ? this.#painted : [];
    this.across = scaleOf(picture.across);
    this.up = scaleOf(picture.up);
  }

  /** Take its size and its theme from the page. */
  fit() {
    this.reset(devicePixelRatio);
    const style = getComputedStyle(this.canvas);
    this.#family = style.fontFamily;
    const room = this.canvas.closest(".small") ? MARGINS.small : MARGINS.large;
    const width = Math.max(1, Math.floor(this.width - (room.left + room.right) * this.em));
    const side = Math.max(1, Math.floor(Math.min(width, this.height - (room.top + room.bottom) * this.em)));
    const across = this.canvas.closest(".wide") ? Math.min(width, 1.6 * side) : side;
    const left = Math.round(room.left * this.em + (width - across) / 2);
    this.box = { left, top: Math.round(room.top * this.em), width: across, height: side };
  }

  /**
   * @param {number} time From 0 to 1.
   * @param {boolean} staged Whether each mark waits for its turn.
   */
  paint(time = 1, staged = false) {
    if (!this.picture) return;
    this.pen.clearRect(0, 0, this.width, this.height);
    this.font();
    this.#axes(this.picture);
    this.#painted = this.picture.marks.map((mark) => {
      const [start, end] = (staged && mark.during) || [0, 1];
      const share = Math.min(1, Math.max(0, (time - start) / (end - start)));
      const from = mark.name ? this.#before.find(({ name }) => name === mark.name) : undefined;
      const moved = from && share < 1 ? between(from, mark, share) : mark;
      paintMark(this, moved, staged && mark.during && !from ? share : 1);
      return moved;
    });
    const y = this.box.top + this.box.height + (this.picture.across.label ? 3.5 : 1.5) * this.em;
    if (this.picture.bar) this.#bar(this.picture.bar, y);
    else this.#legend(this.picture.marks, y);
  }

  font(size = this.em, weight = 400) {
    this.pen.font = `${weight} ${size}px ${this.#family}`;
  }

  /**
   * @param {ArrayLike<number>} x
   * @param {ArrayLike<number>} y
   */
  points(x, y) {
    const { left, top, width, height } = this.box;
    return Array.from(x, (value, at) => [
      left + width * this.across.place(value),
      top + height * (1 - Math.min(this.up.place(y[at]), 10)),
    ]);
  }

  /** @param {Picture} picture */
  #axes({ across, up, marks }) {
    const { em, pen } = this;
    const { left, top, width, height } = this.box;
    const bottom = top + height;
    pen.fillStyle = GRID;
    if (marks[0].kind === "Cells") pen.fillRect(left, top, width, height);
    let [last, widest] = [Infinity, 0];
    for (const tick of this.up.ticks) {
      const y = bottom - height * this.up.place(tick);
      if (Math.abs(last - y) < 1.5 * em) continue;
      last = y;
      widest = Math.max(widest, pen.measureText(round(tick)).width);
      pen.fillStyle = GRID;
      pen.fillRect(left, y - 0.5, width, 1);
      this.text(round(tick), left - 0.3 * em, y, "right");
    }
    last = -Infinity;
    for (const tick of this.across.ticks) {
      const [x, reach] = [left + width * this.across.place(tick), pen.measureText(round(tick)).width / 2 + 0.4 * em];
      if (x - reach < last) continue;
      last = x + reach;
      pen.fillStyle = GRID;
      pen.fillRect(x - 0.5, top, 1, height);
      this.text(round(tick), x, bottom + 0.85 * em);
    }
    this.text(nameOf(across), left + width / 2, bottom + (across.ticks ? 2 : 1) * em);
    if (!["Cells", "Sliding"].includes(marks[0].kind)) return this.text(nameOf(up), left - widest, top - em, "left");
    pen.save();
    pen.translate(left - widest - em, top + height / 2);
    pen.rotate(-Math.PI / 2);
    this.text(nameOf(up), 0, 0);
    pen.restore();
  }

  /**
   * @param {string[]} ends
   * @param {number} y
   */
  #bar([low, high], y) {
    const { left, width } = this.box;
    const [before, after] = [low, high].map((words) => this.pen.measureText(words).width + 0.4 * this.em);
    const bar = blankCanvas(256, 1);
    paintValues(bar, [...Array(256).keys()], 255);
    this.pen.drawImage(bar, left + before, y - 0.35 * this.em, width - before - after, 0.7 * this.em);
    this.text(low, left, y, "left");
    this.text(high, left + width, y, "right");
  }

  /**
   * @param {Mark[]} marks
   * @param {number} y
   */
  #legend(marks, y) {
    const { em, box } = this;
    const named = marks.filter((mark) => mark.label);
    const words = named.map(({ label = "" }) => this.pen.measureText(label).width);
    const [needed, signs] = [words.reduce((sum, each) => sum + each, 0), (2.4 * named.length - 0.8) * em];
    const squeeze = Math.min(1, (this.width - signs) / needed);
    const span = signs + squeeze * needed;
    let x = Math.min(box.left + (box.width - span) / 2, this.width - span);
    this.font(squeeze * em);
    named.forEach((mark, at) => {
      paintSign(this, mark, x, y);
      this.text(mark.label ?? "", x + 1.6 * em, y, "left");
      x += 2.4 * em + squeeze * words[at];
    });
  }
}
