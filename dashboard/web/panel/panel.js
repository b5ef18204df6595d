/** The live panel's controls, and the one step of Δ that everything shows. */

import { find } from "../mount.js";
import { unpack } from "../packet.js";
import { Curves } from "./curves.js";
import { Maps } from "./maps.js";
import { figure, round } from "../paint/numbers.js";
import { savePicture } from "../paint/snapshot.js";
import { Player } from "../paint/player.js";
import { onRestyle } from "../paint/surface.js";
import { Sweep } from "./sweep.js";

/** @typedef {import("./sweep.js").View} View */

const PLAY_STEP_MS = 70;

export class Panel {
  /** @type {Sweep | null} */
  #sweep = null;
  /** @type {View} */
  #view = { delta: "risk", order: "u" };
  #keyHeld = false;

  /**
   * @param {ParentNode} parent
   * @param {(view: View & { stamp: string }) => void} report Called when a control is let go, never during a drag.
   */
  constructor(parent, report) {
    const root = (this.root = find(parent, ".component", HTMLElement));
    this.panel = find(root, ".panel", HTMLElement);
    this.slider = find(root, ".track input", HTMLInputElement);
    this.order = find(root, "[name=order]", HTMLSelectElement);
    this.graph = find(root, "[name=graph]", HTMLSelectElement);
    this.marks = [...root.querySelectorAll("button")].filter((button) => button.dataset.mark);
    this.release = () => report({ ...this.#view, stamp: this.#sweep?.facts.stamp ?? "" });
    this.player = new Player(find(root, "[name=play]", HTMLButtonElement), this.slider, {
      move: (step) => this.#move(this.#sweep?.facts.deltas[step] ?? "risk"),
      paused: this.release,
      restarts: () => typeof this.#view.delta === "string",
      pace: () => PLAY_STEP_MS,
    });
    this.maps = new Maps(root);
    this.curves = new Curves(root, (delta) => this.#grab(this.#sweep?.step(delta) ?? 0), this.release);
    for (const element of root.querySelectorAll("[data-help]")) {
      const help = find(root, `#${element.getAttribute("data-help")}`, HTMLElement);
      element.setAttribute("title", (help.textContent ?? "").replace(/\s+/g, " ").trim());
    }
    this.#listen();
    onRestyle(this.panel, () => this.#layout());
  }

  /** @param {Uint8Array} bytes */
  update(bytes) {
    const packet = unpack(bytes);
    if (packet.facts.stamp !== this.#sweep?.facts.stamp) {
      const sweep = (this.#sweep = new Sweep(packet));
      const { m, titles, deltas, start, stamp } = sweep.facts;
      const inHand = this.player.playing || this.slider.matches(":active");
      this.#view = { delta: inHand ? this.#view.delta : start.delta, order: start.order };
      if (!sweep.known) this.order.querySelector(".known")?.remove();
      this.order.value = start.order;
      this.slider.max = String(deltas.length - 1);
      const chosen = Math.max(0, this.graph.selectedIndex);
      const graphs = Array.from({ length: m }, (_, at) => titles?.[at] ?? `graph ${at + 1}`);
      this.graph.replaceChildren(...[`mean of ${m}`, ...graphs].map((title) => new Option(title)));
      this.graph.selectedIndex = chosen <= m ? chosen : 0;
      this.root.classList.toggle("blind", !sweep.known);
      this.root.dataset.stamp = stamp;
    }
    this.#layout();
  }

  stop() {
    this.player.stop();
  }

  #listen() {
    const { slider } = this;
    slider.oninput = () => this.#grab(slider.valueAsNumber);
    slider.onchange = () => this.#keyHeld || this.release();
    slider.onkeydown = (event) => void (this.#keyHeld ||= /^(Arrow|Page|Home|End)/.test(event.key));
    slider.onkeyup = slider.onblur = () => {
      if (this.#keyHeld) this.release();
      this.#keyHeld = false;
    };
    for (const button of this.marks) {
      button.onclick = () => {
        this.stop();
        this.#move(button.dataset.mark ?? "risk");
        this.release();
      };
    }
    this.order.onchange = () => {
      this.#view.order = this.order.value;
      this.#layout();
      this.release();
    };
    this.graph.onchange = () => this.#show();
    find(this.root, "[name=save]", HTMLButtonElement).onclick = () => {
      const shown = [...this.root.querySelectorAll(".figures span, [data-mark]")].filter((part) => part.clientWidth);
      savePicture(this.panel, shown.map((part) => part.textContent).join("     "), (density) => this.#layout(density));
    };
  }

  /** @param {number} step */
  #grab(step) {
    this.stop();
    if (this.#sweep) this.#move(this.#sweep.facts.deltas[step]);
  }

  /** @param {number | string} delta */
  #move(delta) {
    this.#view.delta = delta;
    this.#show();
  }

  #layout(density = devicePixelRatio) {
    if (!this.#sweep || !this.panel.clientWidth) return;
    this.maps.layout(this.#sweep, this.#view.order, density);
    this.curves.layout(this.#sweep.facts, density);
    this.#show();
  }

  #show() {
    const sweep = this.#sweep;
    if (!sweep) return;
    const { deltas, k, mae, mse, marks, notes, n } = sweep.facts;
    const step = sweep.step(this.#view.delta);
    const thinned = sweep.size < n ? ` The heatmaps show ${sweep.size} of the ${n} vertices; all figures use all.` : "";
    const texts = {
      delta: round(deltas[step]),
      "block-count": String(k[step]),
      mae: mae ? figure(mae[step]) : "",
      mse: mse ? figure(mse[step]) : "",
      note: (notes?.[step] ?? "") + thinned,
    };
    for (const [name, text] of Object.entries(texts))
      find(this.root, `[data-testid=${name}]`, HTMLElement).textContent = text;
    this.slider.valueAsNumber = step;
    this.slider.ariaValueText = `Δ = ${texts.delta}, K = ${k[step]}`;
    for (const button of this.marks) button.ariaPressed = String(marks[button.dataset.mark ?? ""] === step);
    this.maps.show(sweep, step, this.#view.order, this.graph.selectedIndex - 1);
    this.curves.show(step);
  }
}
