/** Remembers, in this tab, that the server holds the visitor's files, so that a new session can be told of their loss. */

import { mount } from "../mount.js";

const KEY = "graphon-sba-files";

/** @param {string} [value] The session that now holds files, or "" if none does. */
function holder(value) {
  try {
    if (value !== undefined) sessionStorage.setItem(KEY, value);
    return sessionStorage.getItem(KEY) ?? "";
  } catch {
    return ""; // The browser's settings forbid storage.
  }
}

export default mount((_, python) => ({
  /** @param {{ session: string, holding: boolean, told: boolean }} data */
  update({ session, holding, told }) {
    const before = holder();
    if (before && before !== session && !holding && !told) python().setTriggerValue("lost", Date.now());
    else holder(holding ? session : "");
  },
}));
