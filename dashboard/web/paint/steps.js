/** The keys of a slider whose steps are not evenly spaced along it. */

/** @type {Record<string, number | undefined>} */
const STEPS = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -Infinity,
  End: Infinity,
};

/**
 * A held key is a drag, and letting it go is the release.
 * @param {HTMLElement} slider
 * @param {(steps: number) => void} move
 * @param {() => void} release
 */
export function onKeySteps(slider, move, release) {
  let held = false;
  slider.onkeydown = (event) => {
    const steps = STEPS[event.key];
    if (!steps || event.altKey || event.metaKey) return;
    event.preventDefault();
    held = true;
    move(steps);
  };
  slider.onkeyup = slider.onblur = () => {
    if (held) release();
    held = false;
  };
}
