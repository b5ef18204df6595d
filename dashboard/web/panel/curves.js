/** The three charts: what each plots, and on which axes. */

import { find } from "../mount.js";
import { Chart } from "./chart.js";
import { around, counting } from "../paint/scales.js";

/** @typedef {import("./chart.js").Curve} Curve */

export class Curves {
  /**
   * @param {HTMLElement} root
   * @param {(delta: number) => void} onDrag
   * @param {() => void} onRelease
   */
  constructor(root, onDrag, onRelease) {
    this.charts = ["j", "k", "error"].map((name) => {
      const canvas = find(root, `[data-testid=curve-${name}]`, HTMLCanvasElement);
      const chart = new Chart(canvas);
      // A finger may be about to scroll, so it moves Δ only once it slides or lifts.
      canvas.onpointerdown = (event) => {
        if (event.button !== 0) return;
        canvas.setPointerCapture(event.pointerId);
        if (event.pointerType !== "touch") onDrag(chart.deltaAt(event));
      };
      canvas.onpointermove = (event) => {
        const sideways = event.pointerType !== "touch" || Math.abs(event.movementX) > Math.abs(event.movementY);
        if (canvas.hasPointerCapture(event.pointerId) && sideways) onDrag(chart.deltaAt(event));
      };
      canvas.onpointerup = (event) => canvas.hasPointerCapture(event.pointerId) && onDrag(chart.deltaAt(event));
      canvas.onlostpointercapture = onRelease;
      return chart;
    });
    this.errorTitle = find(root, ".curves figure:last-child figcaption", HTMLElement);
  }

  /**
   * @param {import("./sweep.js").Facts} facts
   * @param {number} density
   */
  layout({ deltas, marks, j, k, risk, mae, bound, wholeBound }, density) {
    for (const chart of this.charts) chart.reset(density);
    const [first, second, third] = this.charts;
    first.prepare(deltas, marks, [{ label: "Ĵ, from block sizes alone", y: j, axis: around(j), colour: "blue" }]);

    const axis = counting(0, Math.max(...k, wholeBound?.[deltas.length >> 1] ?? 0));
    /** @type {Curve[]} */
    const counts = [{ label: "K", y: k, axis, colour: "blue" }];
    if (bound) counts.push({ label: "QL√2/Δ", y: bound, axis, colour: "grey", style: "dotted" });
    if (wholeBound) counts.push({ label: "whole-number form", y: wholeBound, axis, colour: "amber", style: "dashed" });
    second.prepare(deltas, marks, counts);

    /** @type {(label: string, y: number[], axis: import("../paint/scales.js").Axis, colour: string) => Curve} */
    const ownAxis = (label, y, axis, colour) => ({ label, y, colour, axis: { ...axis, colour } });
    const errors = [ownAxis(mae ? "risk (right)" : "risk", risk, around(risk), "green")];
    if (mae) errors.unshift(ownAxis("MAE (left)", mae, around([0, ...mae]), "blue"));
    this.errorTitle.textContent = mae ? "True error and data-only risk" : "Data-only risk";
    third.prepare(deltas, marks, errors);
  }

  /** @param {number} step */
  show(step) {
    for (const chart of this.charts) chart.point(step);
  }
}
