/** The box of values that follows the pointer over a heatmap. */

import { find } from "../mount.js";

export class Tip {
  /** @type {(() => void) | null} */
  #again = null;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.box = find(root, ".tip", HTMLElement);
    root.addEventListener("pointerdown", () => this.#hide(), { capture: true });
    root.addEventListener("pointercancel", () => this.#hide());
  }

  /**
   * @param {import("./surface.js").Surface} surface
   * @param {(across: number, down: number) => string} describe Its arguments run from 0 to just below 1. No text, no box.
   */
  follow(surface, describe) {
    surface.canvas.onpointermove = surface.canvas.onpointerdown = (event) => {
      this.#again = () => {
        const [across, down] = surface.locate(event);
        const text = across >= 0 && across < 1 && down >= 0 && down < 1 ? describe(across, down) : "";
        this.box.hidden = !text;
        if (text) this.#place(text, event);
      };
      this.refresh();
    };
    surface.canvas.onpointerleave = (event) => event.pointerType === "touch" || this.#hide();
  }

  /** Read the values again, after the picture under a still pointer has changed. */
  refresh() {
    this.#again?.();
  }

  #hide() {
    this.#again = null;
    this.box.hidden = true;
  }

  /**
   * @param {string} text
   * @param {PointerEvent} event
   */
  #place(text, event) {
    const { left, top, width } = this.root.getBoundingClientRect();
    this.box.textContent = text;
    this.box.style.left = `${Math.max(0, Math.min(event.clientX - left + 14, width - this.box.offsetWidth))}px`;
    this.box.style.top = `${event.clientY - top + 18}px`;
  }
}
