/** Words on the page. They are always made of text nodes, never read as HTML. */

/** @type {Record<string, string>} */
const TAGS = { "**": "strong", "_{": "sub", "^{": "sup" };

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {(string | Node)[]} children
 */
export function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/**
 * Fill an element with text in which **this** is a new term, _{this} a subscript and ^{this} a superscript.
 * @param {HTMLElement} holder
 * @param {string} text
 */
export function write(holder, text) {
  const pieces = text.split(/(\*\*.+?\*\*|[_^]\{.+?\})/).map((piece, at) => {
    if (at % 2 === 0) return piece;
    const made = document.createElement(TAGS[piece.slice(0, 2)]);
    made.textContent = piece.slice(2, piece.endsWith("}") ? -1 : -2);
    return made;
  });
  holder.replaceChildren(...pieces);
  holder.hidden = !text;
}
