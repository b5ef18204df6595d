/** The catalogue's thumbnails: one tab stop, with the arrow keys inside. */

import { blankCanvas, paintValues } from "../paint/colours.js";
import { find, mount } from "../mount.js";
import { unpack } from "../packet.js";

/** @type {Record<string, number | undefined>} */
const ARROWS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -4, ArrowDown: 4 };

export default mount((root, python) => {
  const grid = find(root, ".component", HTMLElement);
  /** @type {HTMLButtonElement[]} */
  let buttons = [];

  /** @param {string} key */
  function check(key) {
    for (const button of buttons) {
      button.setAttribute("aria-checked", String(button.value === key));
      button.tabIndex = button.value === key ? 0 : -1;
    }
  }

  /**
   * @param {{ key: string, name: string, teaches: string }} item
   * @param {HTMLCanvasElement} picture
   * @param {number} place
   */
  function thumbnail({ key, name, teaches }, picture, place) {
    const button = Object.assign(document.createElement("button"), { value: key, title: teaches, role: "radio" });
    button.append(picture, name);
    button.onclick = () => {
      check(key);
      python().setTriggerValue("picked", key);
    };
    button.onkeydown = (event) => {
      const next = buttons[place + (ARROWS[event.key] ?? NaN)];
      if (!next) return;
      event.preventDefault();
      next.focus();
      next.click();
    };
    return button;
  }

  return {
    update(data) {
      const { facts, arrays } = unpack(data);
      if (!buttons.length) {
        buttons = facts.items.map((/** @type {any} */ item, /** @type {number} */ place) => {
          const picture = blankCanvas(facts.side, facts.side);
          paintValues(picture, arrays.values.subarray(place * facts.side ** 2), 255);
          return thumbnail(item, picture, place);
        });
        grid.append(...buttons);
      }
      check(facts.chosen);
    },
  };
});
