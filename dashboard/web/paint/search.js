/** Looking a vertex up by name. */

/** @param {string} text */
function plain(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").trim().toLowerCase();
}

/**
 * The places of the names that hold `query`, whatever their case and accents. Those that equal it come first.
 * @param {string[]} names
 * @param {string} query
 */
export function matches(names, query) {
  const wanted = plain(query);
  if (!wanted) return [];
  const texts = names.map(plain);
  const found = texts.flatMap((text, at) => (text.includes(wanted) ? [at] : []));
  return found.sort((a, b) => Number(texts[b] === wanted) - Number(texts[a] === wanted));
}
