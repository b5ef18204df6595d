/** A labelled slider that reports every move, and also takes the arrow keys and a typed value. */

import { find } from "../mount.js";
import { handleSlider } from "../paint/steps.js";

/**
 * @typedef {object} Spec
 * @property {string} label
 * @property {string} [help]
 * @property {number} low
 * @property {number} high
 * @property {number} [step] Without it, the scale is logarithmic and the values are round whole numbers.
 * @property {string} [top] A word for the highest value, which is then reported as null.
 * @property {(value: any) => void} move
 * @property {() => void} [release]
 * @property {(message: string) => void} complain
 * @property {(value: number) => number} [allowed] How far a drag may go. A typed value is left for Python to judge.
 */

const PLACES = 300;

export class Slider {
  /** @type {number | null} */
  #value = null;
  #typed = false;

  /**
   * @param {ParentNode} root Where the template is.
   * @param {Spec} spec
   */
  constructor(root, spec) {
    const copy = document.importNode(find(root, "template.slider", HTMLTemplateElement).content, true);
    this.spec = spec;
    this.element = find(copy, "div", HTMLElement);
    const range = (this.range = find(copy, "[type=range]", HTMLInputElement));
    const field = (this.field = find(copy, "[inputmode]", HTMLInputElement));
    const { label, help = "", low, high, step, release = () => {} } = spec;
    Object.assign(find(copy, "span", HTMLElement), { textContent: label, title: help });
    Object.assign(range, step ? { min: low, max: high, step } : { min: 0, max: PLACES }, { ariaLabel: label });
    field.ariaLabel = `Type ${label}`;
    handleSlider(range, {
      slide: () => this.#drag(this.#valueAt(range.valueAsNumber)),
      step: (steps) => this.#drag(this.#after(steps)),
      release,
    });
    field.onchange = () => {
      const text = field.value.trim();
      const value = spec.top && [spec.top, ""].includes(text) ? null : Number(text.replace(",", ".") || NaN);
      this.#typed = true;
      if (Number.isNaN(value)) return spec.complain(`“${label}” must be a number, not “${text.slice(0, 20)}”.`);
      spec.move(value);
      release();
    };
  }

  /**
   * @param {number | null} value
   * @param {boolean} refused If what was refused was typed here, it stays.
   */
  show(value, refused = false) {
    const { low, high, step, top } = this.spec;
    const [at, text] = [Math.min(value ?? high, high), String(value ?? top)];
    const kept = refused && this.#typed;
    if (this.#valueAt(this.range.valueAsNumber) !== at) {
      this.range.valueAsNumber = step ? at : Math.round((PLACES * Math.log(at / low)) / Math.log(high / low));
    }
    if (!kept && (value !== this.#value || !this.field.matches(":focus"))) this.field.value = text;
    this.field.ariaInvalid = String(kept);
    this.range.ariaValueText = text;
    this.#value = value;
  }

  /** The last change was accepted. */
  settle() {
    this.#typed = false;
  }

  /** @param {number} wanted */
  #drag(wanted) {
    const { allowed, move, high, top } = this.spec;
    const value = allowed?.(wanted) ?? wanted;
    const reported = top && value >= high ? null : value;
    this.#typed = false;
    if (reported !== this.#value) move(reported);
    this.show(reported);
    if (value !== wanted) allowed?.(wanted); // Its complaint outlives the move.
  }

  /** @param {number} place */
  #valueAt(place) {
    const { low, high, step } = this.spec;
    if (step) return place;
    const exact = low * (high / low) ** (place / PLACES);
    const decade = 10 ** Math.floor(Math.log10(exact));
    const unit = Math.max(1, decade / (exact < 2 * decade ? 20 : exact < 5 * decade ? 10 : 5));
    return place >= PLACES ? high : Math.max(low, Math.min(unit * Math.round(exact / unit), high));
  }

  /** @param {number} steps */
  #after(steps) {
    const { low, high, step } = this.spec;
    const now = this.#value ?? high;
    const places = Array.from({ length: step ? Math.round((high - low) / step) + 1 : PLACES + 1 }, (_, at) => at);
    const values = new Set(places.map((at) => (step ? Number((low + at * step).toFixed(6)) : this.#valueAt(at))));
    const ahead = steps > 0 ? [...values].filter((x) => x > now) : [...values].filter((x) => x < now).reverse();
    return ahead[Math.min(Math.abs(steps), ahead.length) - 1] ?? now;
  }
}
