/** The control of Δ: its slider, its typed value, the three marks and the play button. */

import { find } from "../mount.js";
import { round } from "../paint/numbers.js";
import { Player } from "../paint/player.js";
import { handleSlider } from "../paint/steps.js";

const PLAY_STEP_MS = 70;

export class Threshold {
  /** @type {import("./sweep.js").Sweep | null} */
  #sweep = null;
  #step = 0;
  #atMark = true;

  /**
   * @param {HTMLElement} root
   * @param {{ move: (delta: number | string) => void, release: () => void }} owner
   */
  constructor(root, owner) {
    this.owner = owner;
    const slider = (this.slider = find(root, ".track input", HTMLInputElement));
    const typed = (this.typed = find(root, "[name=delta]", HTMLInputElement));
    this.marks = [...root.querySelectorAll("button")].filter((button) => button.dataset.mark);
    this.gloss = find(root, ".marks small", HTMLElement);
    this.signs = [...root.querySelectorAll("i")].filter((sign) => sign.dataset.sign);
    // The player counts in steps, and the slider on screen in places along Δ's scale.
    this.steps = Object.assign(document.createElement("input"), { type: "range" });
    this.player = new Player(find(root, "[name=play]", HTMLButtonElement), this.steps, {
      move: (step) => owner.move(this.#sweep?.facts.deltas[step] ?? "risk"),
      paused: owner.release,
      restarts: () => this.#atMark,
      pace: () => PLAY_STEP_MS,
    });
    handleSlider(slider, {
      slide: () => this.grab(slider.valueAsNumber / Number(slider.max)),
      step: (steps) => this.nudge(steps),
      release: owner.release,
    });
    typed.onchange = () => {
      const delta = Number(typed.value.replace(",", "."));
      const usable = delta >= 1e-9 && delta <= 10;
      typed.setCustomValidity(usable ? "" : "Δ must be a positive number up to 10.");
      if (typed.reportValidity()) this.#settle(delta);
    };
    for (const button of this.marks) button.onclick = () => this.#settle(button.dataset.mark ?? "risk");
  }

  get inHand() {
    return this.player.playing || this.slider.matches(":active");
  }

  /** @param {number} place Along Δ's scale, from 0 to 1. */
  grab(place) {
    this.player.stop();
    if (this.#sweep) this.owner.move(this.#sweep.facts.deltas[this.#sweep.stepAt(place)]);
  }

  /** @param {number} steps */
  nudge(steps) {
    const deltas = this.#sweep?.facts.deltas;
    this.player.stop();
    if (deltas) this.owner.move(deltas[Math.max(0, Math.min(this.#step + steps, deltas.length - 1))]);
  }

  /**
   * @param {import("./sweep.js").Sweep} sweep
   * @param {number | string} delta
   */
  show(sweep, delta) {
    const { deltas, marks, k } = sweep.facts;
    const step = sweep.step(delta);
    if (sweep !== this.#sweep) {
      this.steps.max = String(deltas.length - 1);
      for (const sign of this.signs) {
        sign.style.setProperty("--at", String(sweep.scale.place(deltas[marks[sign.dataset.sign ?? ""] ?? 0])));
      }
    }
    if (step !== this.#step || !this.typed.matches(":focus")) {
      this.typed.value = round(deltas[step]);
      this.typed.setCustomValidity("");
    }
    [this.#sweep, this.#step, this.#atMark] = [sweep, step, typeof delta === "string"];
    this.steps.valueAsNumber = step;
    this.slider.valueAsNumber = Math.round(sweep.scale.place(deltas[step]) * Number(this.slider.max));
    this.slider.ariaValueText = `Δ = ${round(deltas[step])}, K = ${k[step]}`;
    for (const button of this.marks) button.ariaPressed = String(button.dataset.mark === delta);
    this.gloss.textContent = this.marks.find((button) => button.dataset.mark === delta)?.dataset.gloss ?? "";
  }

  /** @param {number | string} delta */
  #settle(delta) {
    this.player.stop();
    this.owner.move(delta);
    this.owner.release();
  }
}
