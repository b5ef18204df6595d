/** A colour bar on a canvas of its own, for several pictures to share. */

import { blankCanvas, paintValues } from "./colours.js";
import { Surface } from "./surface.js";

export class ColourBar extends Surface {
  /**
   * @param {Uint32Array} colours
   * @param {[number, string][]} ticks Each label, at a fraction of the bar's length.
   */
  draw(colours, ticks) {
    const { em, pen } = this;
    const strip = blankCanvas(256, 1);
    const levels = colours.map((_, level) => level);
    paintValues(strip, levels, 255, colours);
    pen.drawImage(strip, 0, 0, this.width, 0.7 * em);
    let taken = -Infinity;
    for (const [place, label] of ticks) {
      const room = pen.measureText(label).width;
      const left = Math.max(0, Math.min(place * this.width - room / 2, this.width - room));
      if (left < taken) continue;
      taken = left + room + 0.6 * em;
      pen.fillStyle = this.ink;
      pen.fillRect(place * (this.width - 1), 0.7 * em, 1, 3);
      this.text(label, left, 1.5 * em, "left");
    }
  }
}
