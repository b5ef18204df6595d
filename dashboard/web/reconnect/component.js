/**
 * Calls the server as soon as a lost connection is back. A session that is new by then knows none of the page's
 * controls, and would drop the first thing that the visitor does.
 */

import { mount } from "../mount.js";

const STATE = "data-test-connection-state";

export default mount((_, python) => {
  const app = document.querySelector(`[${STATE}]`);
  const watcher = new MutationObserver(() => {
    if (app?.getAttribute(STATE) === "CONNECTED") python().setTriggerValue("back", Date.now());
  });
  return {
    update: () => void (app && watcher.observe(app, { attributeFilter: [STATE] })),
    stop: () => watcher.disconnect(),
  };
});
