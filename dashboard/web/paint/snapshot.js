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
  const top = figures[0].getBoundingClientRect().top;
  const height = figures[figures.length - 1].getBoundingClientRect().bottom - top;
  const picture = blankCanvas((width + 2 * em) * DENSITY, (height + 4 * em) * DENSITY);
  const context = pen(picture);
  context.fillStyle = style.getPropertyValue("--st-background-color");
  context.fillRect(0, 0, picture.width, picture.height);
  context.scale(DENSITY, DENSITY);
  context.translate(em - left, 3 * em - top);
  Object.assign(context, { fillStyle: style.color, font: `600 ${em}px ${style.fontFamily}`, textAlign: "center" });
  context.fillText(headline, left + width / 2, top - em, width);
  redraw(DENSITY);
  for (const figure of figures) {
    const canvas = find(figure, "canvas", HTMLCanvasElement);
    const box = canvas.getBoundingClientRect();
    const title = find(figure, "figcaption", HTMLElement).firstChild?.textContent?.trim();
    const choice = figure.querySelector("select")?.selectedOptions[0].text ?? "";
    const middle = box.left + box.width / 2 + 0.8 * em;
    context.fillText(`${title} ${choice}`, middle, box.top - 0.5 * em, box.width);
    context.drawImage(canvas, box.left, box.top, box.width, box.height);
    context.fillText(figure.querySelector("b")?.textContent ?? "", middle, box.bottom + em, box.width - 2 * em);
  }
  redraw(devicePixelRatio);
  const link = { href: picture.toDataURL("image/png"), download: "graphon-sba-figures.png" };
  Object.assign(document.createElement("a"), link).click();
}
