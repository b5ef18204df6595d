/** The handling of a slider whose steps are not evenly spaced along it. */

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
 * A held key is a drag too. Every drag ends in one release, even one that comes back to where it began, for which the
 * browser reports no change.
 * @param {HTMLInputElement} slider
 * @param {{ slide: () => void, step: (steps: number) => void, release: () => void }} owner
 */
export function handleSlider(slider, { slide, step, release }) {
  let moved = false;
  slider.oninput = () => {
    moved = true;
    slide();
  };
  slider.onkeydown = (event) => {
    const steps = STEPS[event.key];
    if (!steps || event.altKey || event.metaKey) return;
    event.preventDefault();
    moved = true;
    step(steps);
  };
  for (const type of ["change", "pointerup", "touchend", "keyup", "blur"]) {
    slider.addEventListener(type, () => {
      if (moved) release();
      moved = false;
    });
  }
}
