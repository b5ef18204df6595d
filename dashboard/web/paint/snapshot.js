/** All the figures in an element as one PNG. */

import { find, pen } from "../mount.js";
import { blankCanvas } from "./colours.js";

const DENSITY = 3;

/**
 * @param {HTMLElement} holder
 * @param {string} headline
 * @param {(density: number) => void} redraw
 */
export function savePicture(holder, headline, redraw) {
  const style = getComputedStyle(holder);
  const em = parseFloat(style.fontSize);
  const figures = [...holder.querySelectorAll("figure")].filter((figure) => figure.clientWidth > 0);
  const { left, width } = holder.getBoundingClientRect();
  const parts = figures.map((figure) => {
    const canvas = [...figure.querySelectorAll("canvas")].find((each) => each.clientWidth) ?? blankCanvas(1, 1);
    const title = [...find(figure, "figcaption", HTMLElement).childNodes].find(
      (node) => node.textContent?.trim() && !(node instanceof Element && !node.checkVisibility()),
    );
    const [box, top] = [canvas.getBoundingClientRect(), Math.round(figure.getBoundingClientRect().top)];
    return { canvas, box, top, title: title && wordsOf(title), lead: figure.querySelector("b")?.textContent };
  });
  // The rows close up, as the controls between them are left out.
  const rows = [...new Set(parts.map(({ top }) => top))].sort((a, b) => a - b);
  const heights = rows.map(
    (row) => 3.5 * em + Math.max(...parts.map(({ top, box }) => (top === row ? box.height : 0))),
  );
  const above = (/** @type {number} */ row) => heights.slice(0, row).reduce((sum, height) => sum + height, 2.5 * em);
  const notes = [...holder.querySelectorAll("[data-legend]")].filter((note) => note.checkVisibility()).map(wordsOf);
  const picture = blankCanvas((width + 2 * em) * DENSITY, (above(rows.length) + 1.5 * em * notes.length) * DENSITY);
  const context = pen(picture);
  context.fillStyle = style.getPropertyValue("--st-background-color");
  context.fillRect(0, 0, picture.width, picture.height);
  context.scale(DENSITY, DENSITY);
  context.translate(em - left, 0);
  Object.assign(context, { fillStyle: style.color, font: `600 ${em}px ${style.fontFamily}`, textAlign: "center" });
  context.fillText(headline, left + width / 2, 1.6 * em, width);
  notes.forEach((note, at) =>
    context.fillText(note, left + width / 2, above(rows.length) + (1.5 * at + 0.8) * em, width),
  );
  redraw(DENSITY);
  for (const { canvas, box, top, title = "", lead } of parts) {
    const [middle, y] = [box.left + box.width / 2, above(rows.indexOf(top)) + 1.6 * em];
    context.fillText(title, middle, y - 0.5 * em, box.width);
    context.drawImage(canvas, box.left, y, box.width, box.height);
    context.fillText(lead ?? "", middle, y + box.height + em, box.width - 2 * em);
  }
  redraw(devicePixelRatio);
  const link = { href: picture.toDataURL("image/png"), download: "graphon-sba-figures.png" };
  Object.assign(document.createElement("a"), link).click();
}

/**
 * What a reader sees: of a menu, only the choice.
 * @param {Node} node
 * @returns {string}
 */
function wordsOf(node) {
  if (node instanceof HTMLSelectElement) return node.selectedOptions[0]?.text ?? "";
  const words = node instanceof Element ? [...node.childNodes].map(wordsOf).join(" ") : (node.textContent ?? "");
  return words.replace(/\s+/g, " ").trim();
}
