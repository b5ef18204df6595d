/** The drawing canvas and its tools. Python hears of the drawing at the end of each stroke. */

import { paintValues } from "../paint/colours.js";
import { find, mount } from "../mount.js";
import { unpack } from "../packet.js";
import { Sheet } from "./sheet.js";

/** @typedef {import("./sheet.js").Point} Point */

/** Brush sizes as fractions of the side. Each divides it, so that blocks tile the square. */
const PARTS = [30, 20, 15, 12, 10, 6, 5, 4, 3, 2];
/** @type {Record<string, Point | undefined>} */
const ARROWS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

/** @type {{ graphonDrawing?: { sheet?: Sheet, value: string, size: string, symmetric: boolean } } & Window} */
const page = window;
/** The history and the tools outlive a visit to another page. */
const kept = (page.graphonDrawing ??= { value: "1", size: "5", symmetric: true });

export default mount((root, python) => {
  const frame = find(root, ".sheet", HTMLElement);
  const canvas = find(frame, "canvas", HTMLCanvasElement);
  const outline = find(frame, ".brush", HTMLElement);
  const input = (/** @type {string} */ name) => find(root, `input[name=${name}]`, HTMLInputElement);
  const button = (/** @type {string} */ name) => find(root, `button[name=${name}]`, HTMLButtonElement);
  /** @type {Sheet} */
  let sheet;
  let levels = 1;
  let stamp = "";
  /** @type {Point} */
  let position = [0.5, 0.5];
  /** @type {{ pointer: number, cover: Float32Array } | null} */
  let stroke = null;

  const brush = () => ({
    value: Math.round(Number(kept.value) * levels),
    size: sheet.side / PARTS[Number(kept.size)],
    symmetric: kept.symmetric,
  });

  function show() {
    paintValues(canvas, sheet.now.cells, levels);
    paintValues(find(root, "label canvas", HTMLCanvasElement), [Number(kept.value)], 1);
    frame.classList.toggle("smooth", sheet.now.smooth);
    button("smooth").ariaPressed = String(sheet.now.smooth);
    button("blocks").ariaPressed = String(!sheet.now.smooth);
    button("undo").disabled = !sheet.past.length;
    button("redo").disabled = !sheet.future.length;
    find(root, "output[name=value]", HTMLOutputElement).value = Number(kept.value).toFixed(2);
    find(root, "output[name=size]", HTMLOutputElement).value = `1/${PARTS[Number(kept.size)]}`;
    const [top, left, span] = sheet.footprint(position, brush().size).map((cells) => `${(100 * cells) / sheet.side}%`);
    Object.assign(outline.style, { top, left, width: span, height: span });
  }

  function send() {
    show();
    const cells = btoa(String.fromCharCode(...sheet.now.cells));
    python().setStateValue("drawing", { cells, smooth: sheet.now.smooth, at: performance.now() });
  }

  /**
   * @param {Partial<import("./sheet.js").Version>} changes
   */
  function change(changes) {
    if (sheet.equals({ ...sheet.now, ...changes })) return;
    sheet.begin(changes);
    send();
  }

  /** @param {Point} to */
  function move(to) {
    if (stroke) sheet.paint(position, to, brush(), stroke.cover);
    position = to;
    outline.hidden = false;
    show();
  }

  /** @param {number} pointer */
  function press(pointer) {
    sheet.begin();
    stroke = { pointer, cover: new Float32Array(sheet.side ** 2) };
    move(position);
  }

  /** @param {number} pointer */
  function lift(pointer) {
    if (stroke?.pointer !== pointer) return;
    stroke = null;
    send();
  }

  /**
   * @param {PointerEvent} event
   * @returns {Point}
   */
  function locate(event) {
    const box = canvas.getBoundingClientRect();
    return [
      (sheet.side * (event.clientY - box.top)) / box.height,
      (sheet.side * (event.clientX - box.left)) / box.width,
    ];
  }

  canvas.onpointerdown = (event) => {
    if (stroke || event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    position = locate(event);
    press(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    if (!stroke || stroke.pointer === event.pointerId) move(locate(event));
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => lift(event.pointerId);
  canvas.onpointerleave = canvas.onblur = () => (outline.hidden = true);
  canvas.onkeydown = (event) => {
    const arrow = ARROWS[event.key];
    const shortcut = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : "";
    if (stroke) return;
    if (arrow) {
      const stride = brush().size / (sheet.now.smooth ? 2 : 1);
      const [row, column] = position.map((x, axis) =>
        Math.min(Math.max(x + stride * arrow[axis], 0.5), sheet.side - 0.5),
      );
      move([row, column]);
    } else if (event.key === " " || event.key === "Enter") {
      press(-1);
      lift(-1);
    } else if (shortcut === "z" || shortcut === "y") {
      button(shortcut === "y" || event.shiftKey ? "redo" : "undo").click();
    } else return;
    event.preventDefault();
  };

  button("blocks").onclick = () => change({ smooth: false });
  button("smooth").onclick = () => change({ smooth: true });
  button("clear").onclick = () => change({ cells: new Uint8Array(sheet.side ** 2) });
  button("fill").onclick = () => change({ cells: new Uint8Array(sheet.side ** 2).fill(brush().value) });
  for (const name of /** @type {const} */ (["undo", "redo"])) {
    button(name).onclick = () => {
      sheet[name]();
      send();
    };
  }
  input("size").max = String(PARTS.length - 1);
  for (const name of /** @type {const} */ (["value", "size"])) {
    input(name).value = kept[name];
    input(name).oninput = () => {
      kept[name] = input(name).value;
      show();
    };
  }
  input("symmetric").checked = kept.symmetric;
  input("symmetric").onchange = () => (kept.symmetric = input("symmetric").checked);

  return {
    update(data) {
      const { facts, arrays } = unpack(data);
      if (facts.stamp === stamp) return;
      const version = { cells: Uint8Array.from(arrays.cells), smooth: facts.smooth };
      ({ stamp, levels } = facts);
      canvas.width = canvas.height = facts.side;
      sheet = kept.sheet ??= new Sheet(version);
      if (!sheet.equals(version)) sheet.begin(version);
      show();
    },
  };
});
