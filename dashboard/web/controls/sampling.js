/** The controls for how graphs are sampled from w, and for how SBA compares their vertices. */

import { find } from "../mount.js";
import { Slider } from "./slider.js";

/** @typedef {import("./scene.js").Fields} Fields */

/**
 * @param {HTMLElement} root
 * @param {import("./scene.js").Scene} scene
 * @param {Fields} choices
 */
export function samplingControls(root, scene, choices) {
  const button = (/** @type {string} */ name) => find(root, `button[name=${name}]`, HTMLButtonElement);
  const input = (/** @type {string} */ name) => find(root, `input[name=${name}]`, HTMLInputElement);
  const settle = (/** @type {Fields} */ changes) => {
    scene.set(changes);
    scene.release();
  };
  const advance = (/** @type {string} */ name) => settle({ [name]: (scene.fields[name] + 1) % (choices.seed + 1) });

  /** @type {(most: () => number) => (value: number) => number} */
  const capped = (most) => (value) => {
    if (value > most()) scene.complain(choices.sizeLimit);
    return Math.min(value, most());
  };
  const [fewest, most] = choices.vertices;
  /** @type {Record<string, Omit<import("./slider.js").Spec, "move" | "complain">>} */
  const specs = {
    n: {
      label: "Vertices n",
      help: "How many dots each graph has.",
      low: fewest,
      high: most,
      allowed: capped(() => Math.floor(Math.sqrt(choices.cells / scene.fields.graphs))),
    },
    graphs: {
      label: "Graphs",
      help: "How many graphs are drawn on the same dots, each with fresh coins. The paper calls this 2T.",
      low: 1,
      high: choices.graphs,
      step: 1,
      allowed: capped(() => Math.floor(choices.cells / scene.fields.n ** 2)),
    },
    missing: {
      label: "Missing links",
      help: "ξ, the share of pairs that are hidden. SBA knows which pairs it did not see.",
      low: 0,
      high: choices.missing,
      step: 0.01,
    },
    persistence: {
      label: "Persistence",
      help: "The chance that a pair keeps its state from one graph to the next, as real ties do.",
      low: 0,
      high: choices.persistence,
      step: 0.01,
    },
    S: {
      label: "Neighbours S",
      help: "Two dots are compared by their links to S others, chosen at random.",
      low: 1,
      high: most,
      top: "all",
    },
  };
  const sliders = Object.entries(specs).map(([name, spec]) => {
    const slider = new Slider(root, {
      ...spec,
      move: (value) => scene.set({ [name]: value }),
      release: () => scene.release(),
      complain: (message) => scene.complain(message),
    });
    find(root, `[data-slider=${name}]`, HTMLElement).replaceWith(slider.element);
    return { name, slider };
  });

  const distances = [...root.querySelectorAll("button")].filter(({ name }) => name === "distance");
  for (const each of distances) each.onclick = () => settle({ distance: each.value });
  button("resample").onclick = () => advance("seed");
  button("repivot").onclick = () => advance("pivots");
  input("directed").onchange = () => settle({ directed: input("directed").checked });
  let seedTyped = false;
  input("seed").onchange = () => {
    seedTyped = true;
    settle({ seed: input("seed").value });
  };
  const unfold = (/** @type {boolean} */ open) => {
    root.classList.toggle("unfolded", open);
    button("more").ariaExpanded = String(open);
  };
  button("more").onclick = () => unfold(!root.matches(".unfolded"));

  let unusualBefore = false;
  scene.addEventListener("change", () => {
    const { fields, problem } = scene;
    const accepted = scene.current && !problem;
    for (const { name, slider } of sliders) {
      if (name === "S" && fields.n >= fewest) slider.spec.high = fields.n - 2;
      if (accepted) slider.settle();
      slider.show(fields[name], problem !== "");
    }
    const corrected = fields.distance === "corrected" || (fields.distance === "auto" && fields.graphs === 1);
    for (const each of distances) each.ariaPressed = String((each.value === "corrected") === corrected);
    input("directed").checked = fields.directed;
    seedTyped &&= !accepted;
    if (!seedTyped) input("seed").value = fields.seed;
    find(root, "[data-testid=distance-note]", HTMLElement).textContent = distanceNote(fields, corrected);
    // A setting that changes the answer is never out of sight when a link opens.
    const unusual = Boolean(fields.persistence || fields.S || fields.distance !== "auto");
    if (unusual && !unusualBefore) unfold(true);
    unusualBefore = unusual;
    find(root, "[data-testid=hidden-note]", HTMLElement).textContent = corrected ? "corrected distance" : "";
  });
}

/**
 * @param {Fields} fields
 * @param {boolean} corrected
 */
function distanceNote({ graphs, persistence }, corrected) {
  if (corrected) return "Our correction copes with one graph, or with repeats. The paper's theorems do not cover it.";
  if (graphs === 1) return "On one graph the paper's distance makes all dots look different. Try Corrected.";
  if (persistence) return "Links that persist make all dots look different to the paper's distance. Try Corrected.";
  return "Persistence makes each graph partly a copy of the last. The paper assumes none.";
}
