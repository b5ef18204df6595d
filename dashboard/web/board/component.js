/** A board: frames of tiles that Python computed, and a slider that moves among them with no round trip. */

import { Player } from "../paint/player.js";
import { savePicture } from "../paint/snapshot.js";
import { onRestyle } from "../paint/surface.js";
import { Tip } from "../paint/tip.js";
import { find, mount } from "../mount.js";
import { unpack } from "../packet.js";
import { GraphTile, MatrixTile, NetworkTile } from "./tiles.js";

/** @typedef {{ kind: keyof KINDS, title: string, lead?: string }} Tile */
/** @typedef {{ label: string, text: string, rows: Tile[][] }} Frame */

const KINDS = { Matrix: MatrixTile, Graph: GraphTile, Network: NetworkTile };

export default mount((parent) => {
  const root = find(parent, ".component", HTMLElement);
  const holder = find(root, ".rows", HTMLElement);
  const slider = find(root, "input", HTMLInputElement);
  const button = (/** @type {string} */ name) => find(root, `[name=${name}]`, HTMLButtonElement);
  const tip = new Tip(root);
  /** @type {Frame[]} */
  let frames = [];
  /** @type {import("./tiles.js").Arrays} */
  let arrays = {};
  /** @type {{ figure: HTMLElement, surface: MatrixTile | GraphTile | NetworkTile }[]} */
  let slots = [];
  let shape = "";

  /** @param {Tile[][]} rows Every frame has the same kinds of tile in the same places. */
  function build(rows) {
    slots = [];
    holder.style.setProperty("--rows", String(rows.length));
    holder.replaceChildren(
      ...rows.map((tiles) => {
        const row = document.createElement("div");
        row.className = tiles.some((tile) => tile.kind === "Graph") ? "row" : "row squares";
        for (const { kind, lead } of tiles) {
          const figure = row.appendChild(document.createElement("figure"));
          figure.innerHTML = `<figcaption></figcaption><div><canvas role="img"></canvas></div><p></p>`;
          find(figure, "p", HTMLElement).hidden = !lead;
          const surface = new KINDS[kind](find(figure, "canvas", HTMLCanvasElement));
          if (surface instanceof MatrixTile) tip.follow(surface, (across, down) => surface.describe(across, down));
          slots.push({ figure, surface });
        }
        return row;
      }),
    );
  }

  function show(density = devicePixelRatio) {
    const frame = frames[slider.valueAsNumber];
    if (!frame) return;
    find(root, "output", HTMLOutputElement).value = slider.ariaValueText = frame.label;
    find(root, ".foot p", HTMLElement).textContent = frame.text;
    const tiles = frame.rows.flat();
    tiles.forEach(({ title, lead = "" }, at) => {
      const { figure, surface } = slots[at];
      find(figure, "figcaption", HTMLElement).textContent = surface.canvas.ariaLabel = title;
      find(figure, "p", HTMLElement).textContent = lead;
    });
    slots.forEach(({ surface }, at) => {
      surface.reset(density);
      surface.show(/** @type {any} */ (tiles[at]), arrays);
    });
    tip.refresh();
  }

  /** @param {number} step */
  function move(step) {
    slider.valueAsNumber = step;
    show();
  }

  /** @param {number} by */
  function nudge(by) {
    player.stop();
    move(slider.valueAsNumber + by);
  }

  const pace = () => Math.max(150, Math.min(1100, 12000 / frames.length));
  const player = new Player(button("play"), slider, { move, pace });
  slider.oninput = () => nudge(0);
  button("back").onclick = () => nudge(-1);
  button("step").onclick = () => nudge(1);
  button("save").onclick = () => savePicture(holder, frames[slider.valueAsNumber].label, show);
  onRestyle(holder, () => show());

  return {
    stop: () => player.stop(),
    update(data) {
      const packet = unpack(data);
      const sameCount = packet.facts.frames.length === frames.length;
      ({ frames } = packet.facts);
      ({ arrays } = packet);
      const kinds = JSON.stringify(frames[0].rows.map((tiles) => tiles.map((tile) => tile.kind)));
      if (kinds !== shape) build(frames[0].rows);
      shape = kinds;
      find(root, ".drag", HTMLElement).hidden = frames.length < 2;
      slider.ariaLabel = packet.facts.slider;
      slider.max = String(frames.length - 1);
      move(sameCount ? slider.valueAsNumber : packet.facts.start);
    },
  };
});
