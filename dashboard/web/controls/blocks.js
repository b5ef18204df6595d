/** Editing a block model on its picture: drag a cell up or down for its chance, and a border for the widths. */

import { borders, sketchTable } from "./sketch.js";
import { tableSource } from "./sources.js";

/** @typedef {import("./sources.js").Table} Table */
/** @typedef {{ axis: number, cut: number } | { row: number, column: number }} Grip */

const BORDER_PIXELS = 5;
const SLOP_PIXELS = 4;
const NARROWEST = 0.02;

/**
 * @param {import("../paint/square.js").Square} square
 * @param {import("./history.js").History} history
 * @param {HTMLElement} readout
 */
export function dragBlocks(square, history, readout) {
  const { canvas } = square;
  const { scene } = history;
  /** @type {{ table: Table, grip: Grip, from: number[], moved: boolean } | null} */
  let drag = null;

  /** @param {number[]} place */
  function gripAt(place) {
    const { blocky, table } = scene.source.about ?? {};
    const sorted = scene.fields.order === "u" || !canvas.closest(".panel");
    if (!blocky || !table || !sorted || square.claimed || place.some((x) => x < 0 || x > 1)) return null;
    const cuts = borders(table.widths);
    const reach = Math.min(BORDER_PIXELS / square.box.width, 0.25 / table.widths.length);
    for (const axis of [0, 1]) {
      const cut = cuts.findIndex((at) => Math.abs(at - place[axis]) < reach);
      if (cut >= 0) return { table, grip: { axis, cut } };
    }
    const [column, row] = place.map((x) => cuts.filter((at) => at <= x).length);
    return { table, grip: { row, column } };
  }

  canvas.addEventListener("pointerdown", (event) => {
    const from = square.locate(event);
    const held = event.button === 0 && gripAt(from);
    if (!held) return;
    drag = { ...held, from, moved: false };
    canvas.setPointerCapture(event.pointerId);
  });

  canvas.addEventListener("pointermove", (event) => {
    const to = square.locate(event);
    if (!drag) {
      const grip = gripAt(to)?.grip;
      canvas.style.cursor = !grip ? "" : "row" in grip ? "ns-resize" : grip.axis ? "row-resize" : "col-resize";
      return;
    }
    const { table, grip, from } = drag;
    if (!drag.moved) {
      if (Math.hypot(to[0] - from[0], to[1] - from[1]) * square.box.width <= SLOP_PIXELS) return;
      drag.moved = square.claimed = true;
      history.begin();
    }
    const edited =
      "row" in grip
        ? raised(table, grip, 1.5 * (from[1] - to[1]), !scene.fields.directed)
        : widened(table, grip.cut, to[grip.axis]);
    const value = "row" in grip ? edited.rows[grip.row][grip.column] : borders(edited.widths)[grip.cut];
    readout.textContent = `${"row" in grip ? "chance" : "border at"} ${value.toFixed(2)}`;
    readout.hidden = false;
    const source = tableSource(edited);
    if (JSON.stringify(source.fields) === JSON.stringify(scene.source.fields)) return;
    scene.set({}, { ...source, about: { table: edited, blocky: true } });
    square.sketch(sketchTable(edited));
  });

  canvas.addEventListener("lostpointercapture", () => {
    if (drag?.moved) {
      square.claimed = false;
      scene.release();
    }
    readout.hidden = true;
    drag = null;
  });
}

/**
 * @param {Table} table
 * @param {{ row: number, column: number }} cell
 * @param {number} rise
 * @param {boolean} mirrored
 * @returns {Table}
 */
function raised({ rows, widths }, { row, column }, rise, mirrored) {
  const edited = structuredClone(rows);
  const start = mirrored ? (rows[row][column] + rows[column][row]) / 2 : rows[row][column];
  edited[row][column] = Math.round(100 * Math.min(Math.max(start + rise, 0), 1)) / 100;
  if (mirrored) edited[column][row] = edited[row][column];
  return { rows: edited, widths };
}

/**
 * @param {Table} table
 * @param {number} cut
 * @param {number} place
 * @returns {Table}
 */
function widened({ rows, widths }, cut, place) {
  const edges = [0, ...borders(widths), 1];
  const least = Math.min(NARROWEST, (edges[cut + 2] - edges[cut]) / 2);
  edges[cut + 1] = Math.min(Math.max(Math.round(200 * place) / 200, edges[cut] + least), edges[cut + 2] - least);
  return { rows, widths: widths.map((_, at) => Number((edges[at + 1] - edges[at]).toPrecision(6))) };
}
