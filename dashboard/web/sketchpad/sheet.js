/** A drawing and its history. It knows nothing of the page. Positions are in cells, from 0 to `side`. */

/** @typedef {{ cells: Uint8Array, smooth: boolean }} Version */
/** @typedef {{ value: number, size: number, symmetric: boolean }} Brush The value is in levels, the size in cells. */
/** @typedef {[number, number]} Point Row and column. */

const MOST_UNDOS = 200;

export class Sheet {
  /** @param {Version} first */
  constructor(first) {
    this.side = Math.sqrt(first.cells.length);
    this.now = first;
    /** @type {Version[]} */
    this.past = [];
    /** @type {Version[]} */
    this.future = [];
  }

  /** @param {Version} other */
  equals(other) {
    return this.now.smooth === other.smooth && this.now.cells.every((level, at) => level === other.cells[at]);
  }

  /**
   * Begin a change that can be undone.
   * @param {Partial<Version>} changes
   */
  begin(changes = {}) {
    this.past = [...this.past.slice(1 - MOST_UNDOS), this.now];
    this.future = [];
    this.now = { cells: this.now.cells.slice(), smooth: this.now.smooth, ...changes };
  }

  undo() {
    this.#move(this.past, this.future);
  }

  redo() {
    this.#move(this.future, this.past);
  }

  /**
   * The square that the brush covers at a point: its top, its left and its side.
   * @param {Point} point
   * @param {number} size
   */
  footprint(point, size) {
    const corner = (/** @type {number} */ x) =>
      this.now.smooth ? x - size : size * Math.floor(Math.min(Math.max(x, 0), this.side - 0.5) / size);
    return [corner(point[0]), corner(point[1]), this.now.smooth ? 2 * size : size];
  }

  /**
   * Continue the stroke begun by `begin`. A cell keeps the strongest touch of the stroke, so that the result does not
   * depend on how fast the hand moved.
   * @param {Point} from
   * @param {Point} to
   * @param {Brush} brush
   * @param {Float32Array} cover How strongly the stroke has touched each cell so far.
   */
  paint(from, to, brush, cover) {
    const steps = Math.max(1, Math.ceil(2 * Math.hypot(to[0] - from[0], to[1] - from[1])));
    for (let step = 0; step <= steps; step++) {
      const row = from[0] + ((to[0] - from[0]) * step) / steps;
      const column = from[1] + ((to[1] - from[1]) * step) / steps;
      this.#dab([row, column], brush.size, cover);
      if (brush.symmetric) this.#dab([column, row], brush.size, cover);
    }
    this.past.at(-1)?.cells.forEach((level, at) => {
      this.now.cells[at] = Math.round(level + cover[at] * (brush.value - level));
    });
  }

  /**
   * @param {Point} point
   * @param {number} size
   * @param {Float32Array} cover
   */
  #dab(point, size, cover) {
    const [top, left, span] = this.footprint(point, size);
    for (let row = Math.max(0, Math.floor(top)); row < Math.min(this.side, top + span); row++) {
      for (let column = Math.max(0, Math.floor(left)); column < Math.min(this.side, left + span); column++) {
        const reach = Math.min(1, Math.hypot(row + 0.5 - point[0], column + 0.5 - point[1]) / size);
        const at = row * this.side + column;
        cover[at] = Math.max(cover[at], this.now.smooth ? (1 + Math.cos(Math.PI * reach)) / 2 : 1);
      }
    }
  }

  /**
   * @param {Version[]} from
   * @param {Version[]} to
   */
  #move(from, to) {
    const version = from.pop();
    if (!version) return;
    to.push(this.now);
    this.now = version;
  }
}
