/** A canvas drawn in CSS pixels, in the page's own font and colours. */

import { pen } from "../mount.js";

/**
 * On a light and on a dark page, after Okabe and Ito.
 * @type {Record<string, string[] | undefined>}
 */
const PALETTE = {
  blue: ["#0072b2", "#56b4e9"],
  amber: ["#b07a00", "#e6b422"],
  green: ["#009e73", "#009e73"],
  red: ["#d55e00", "#ee7a2a"],
  grey: ["#888888", "#888888"],
};

export class Surface {
  /** The part that holds the data. */
  box = { left: 0, top: 0, width: 0, height: 0 };
  #kept = document.createElement("canvas");

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    this.pen = pen(canvas);
    this.width = this.height = this.em = 0;
    this.ink = this.paper = "";
    this.dark = false;
  }

  /**
   * Clear it, and take its size and theme from the page.
   * @param {number} density Canvas pixels to a CSS pixel.
   */
  reset(density) {
    const style = getComputedStyle(this.canvas);
    this.width = this.canvas.clientWidth;
    this.height = this.canvas.clientHeight;
    this.em = parseFloat(style.fontSize);
    this.ink = style.color;
    this.paper = style.getPropertyValue("--st-background-color");
    this.dark = Number(style.color.match(/\d+/g)?.[1]) > 128;
    this.canvas.width = Math.max(1, Math.round(this.width * density));
    this.canvas.height = Math.max(1, Math.round(this.height * density));
    this.pen.scale(density, density);
    this.pen.font = `${0.9 * this.em}px ${style.fontFamily}`;
    this.pen.textBaseline = "middle";
    this.pen.lineJoin = "round";
  }

  /** Remember what is drawn so far, for `restore`. */
  keep() {
    Object.assign(this.#kept, { width: this.canvas.width, height: this.canvas.height });
    pen(this.#kept).drawImage(this.canvas, 0, 0);
  }

  /** Wipe all that was drawn since `keep`. */
  restore(opacity = 1) {
    this.pen.save();
    this.pen.resetTransform();
    this.pen.clearRect(0, 0, this.canvas.width, this.canvas.height);
    this.pen.globalAlpha = opacity;
    this.pen.drawImage(this.#kept, 0, 0);
    this.pen.restore();
  }

  /** @param {string} name One of `PALETTE`, or "ink". */
  colour(name) {
    return PALETTE[name]?.[Number(this.dark)] ?? this.ink;
  }

  /**
   * @param {string} words
   * @param {number} x
   * @param {number} y
   * @param {CanvasTextAlign} align
   * @param {string} colour
   */
  text(words, x, y, align = "center", colour = this.ink) {
    this.pen.textAlign = align;
    this.pen.fillStyle = colour;
    this.pen.fillText(words, x, y);
  }

  /**
   * @param {number[][]} points
   * @param {string} colour
   * @param {number} width
   * @param {number[]} dash
   */
  line(points, colour, width = 1, dash = []) {
    this.pen.beginPath();
    for (const [x, y] of points) this.pen.lineTo(x, y);
    this.pen.strokeStyle = colour;
    this.pen.lineWidth = width;
    this.pen.setLineDash(dash);
    this.pen.stroke();
  }

  /** @type {(x: number, y: number, toX: number, toY: number, colour: string, width?: number) => void} */
  segment(x, y, toX, toY, colour, width = 1) {
    this.line(
      [
        [x, y],
        [toX, toY],
      ],
      colour,
      width,
    );
  }

  /**
   * @param {number[][]} points
   * @param {string} colour
   * @param {number} radius
   */
  dots(points, colour, radius) {
    const { pen } = this;
    pen.fillStyle = colour;
    for (const [x, y] of points) {
      pen.beginPath();
      pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.fill();
    }
  }

  /**
   * Where a pointer is, as fractions of `box`.
   * @param {PointerEvent} event
   */
  locate(event) {
    const { box } = this;
    const { left, top } = this.canvas.getBoundingClientRect();
    return [(event.clientX - left - box.left) / box.width, (event.clientY - top - box.top) / box.height];
  }
}

/**
 * Redraw when an element's size or its font changes.
 * @param {Element | Element[]} elements
 * @param {() => void} redraw
 */
export function onRestyle(elements, redraw) {
  const observer = new ResizeObserver(redraw);
  for (const element of [elements].flat()) observer.observe(element);
  document.fonts.ready.then(redraw);
}
