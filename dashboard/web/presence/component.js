/**
 * Remembers, in this tab, that the server holds the visitor's files, so that a new session can be told that they are
 * gone. It also calls the server as soon as a lost connection is back: a session that is new by then knows none of the
 * page's controls, and would drop the first thing that the visitor does.
 */

import { mount } from "../mount.js";

const KEY = "graphon-sba-files";
const STATE = "data-test-connection-state";

/** @param {string} [value] The session that now holds files, or "" if none does. */
function holder(value) {
  try {
    if (value !== undefined) sessionStorage.setItem(KEY, value);
    return sessionStorage.getItem(KEY) ?? "";
  } catch {
    return ""; // The browser's settings forbid storage.
  }
}

export default mount((_, python) => {
  const app = document.querySelector(`[${STATE}]`);
  const watcher = new MutationObserver(() => {
    if (app?.getAttribute(STATE) === "CONNECTED") python().setTriggerValue("back", Date.now());
  });
  return {
    /** @param {{ session: string, holding: boolean, told: boolean }} data */
    update({ session, holding, told }) {
      if (app) watcher.observe(app, { attributeFilter: [STATE] });
      const before = holder();
      if (before && before !== session && !holding && !told) python().setTriggerValue("lost", Date.now());
      else holder(holding ? session : "");
    },
    stop: () => watcher.disconnect(),
  };
});
