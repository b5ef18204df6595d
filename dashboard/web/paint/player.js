/** The play button beside a slider. */

export class Player {
  #timer = 0;

  /**
   * @param {HTMLButtonElement} button
   * @param {HTMLInputElement} slider
   * @param {{ move: (step: number) => void, paused?: () => void, restarts?: () => boolean, pace: () => number }} owner
   *   `pace` is in milliseconds a step. Play goes on from where the slider is, unless it is at the end or `restarts`.
   */
  constructor(button, slider, { move, paused, restarts, pace }) {
    this.button = button;
    const pause = () => {
      this.stop();
      paused?.();
    };
    const advance = () => {
      move(Math.min(slider.valueAsNumber + 1, Number(slider.max)));
      if (slider.value === slider.max) pause();
    };
    button.onclick = () => {
      if (this.playing) return pause();
      button.ariaPressed = "true";
      this.#timer = window.setInterval(advance, pace());
      if (slider.value === slider.max || restarts?.()) move(0);
      else advance();
    };
  }

  get playing() {
    return this.#timer !== 0;
  }

  stop() {
    clearInterval(this.#timer);
    this.#timer = 0;
    this.button.ariaPressed = "false";
  }
}
