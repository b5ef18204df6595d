/** Words on the page. They are always made of text nodes, never read as HTML. */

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
 * Fill an element with text in which **this** is a new term and ^{this} a superscript.
 * @param {HTMLElement} holder
 * @param {string} text
 */
export function write(holder, text) {
  const pieces = text.split(/(\*\*.+?\*\*|\^\{.+?\})/).map((piece, at) => {
    if (at % 2 === 0) return piece;
    return piece.startsWith("^") ? element("sup", piece.slice(2, -1)) : element("strong", piece.slice(2, -2));
  });
  holder.replaceChildren(...pieces);
  holder.hidden = !text;
}
