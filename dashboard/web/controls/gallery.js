/** The catalogue's thumbnails: one tab stop, with the arrow keys inside. */

import { blankCanvas, paintValues } from "../paint/colours.js";

/** @type {Record<string, number | undefined>} */
const ARROWS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -1, ArrowDown: 1 };

export class Gallery {
  /** @type {HTMLButtonElement[]} */
  #buttons = [];

  /**
   * @param {HTMLElement} grid
   * @param {(key: string, finished: boolean) => void} pick An arrow key picks without being finished.
   */
  constructor(grid, pick) {
    this.grid = grid;
    this.pick = pick;
  }

  /**
   * Add a thumbnail, or repaint it.
   * @param {{ key: string, name: string, teaches: string }} item
   * @param {ArrayLike<number>} values A square of them, up to `top`.
   * @param {number} top
   */
  put({ key, name, teaches }, values, top) {
    const picture = blankCanvas(Math.sqrt(values.length), Math.sqrt(values.length));
    paintValues(picture, values, top);
    const button = this.#buttons.find(({ value }) => value === key) ?? this.#add(key);
    button.title = teaches;
    button.replaceChildren(picture, name);
  }

  /** @param {string} key */
  check(key) {
    const stop = this.#buttons.find(({ value }) => value === key) ?? this.#buttons[0];
    for (const button of this.#buttons) {
      button.setAttribute("aria-checked", String(button.value === key));
      button.tabIndex = button === stop ? 0 : -1;
    }
  }

  focus() {
    this.#buttons.find((button) => button.tabIndex === 0)?.focus({ preventScroll: true });
  }

  /** @param {string} key */
  #add(key) {
    const button = Object.assign(document.createElement("button"), { value: key, role: "radio" });
    const place = this.#buttons.push(button) - 1;
    button.onclick = () => this.pick(key, true);
    button.onkeydown = (event) => {
      if (ARROWS[event.key]) event.preventDefault();
      const next = this.#buttons[place + (ARROWS[event.key] ?? NaN)];
      next?.focus();
      if (next) this.pick(next.value, false);
    };
    this.grid.append(button);
    return button;
  }
}
