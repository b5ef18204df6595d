/** The live panel in an exported page, where there is nobody to report to. */

import { find } from "../mount.js";
import { listenForKeys } from "./keys.js";
import { Panel } from "./panel.js";

const packet = Uint8Array.from(atob(find(document, "#packet", HTMLScriptElement).text), (byte) => byte.charCodeAt(0));
const panel = new Panel(document.body, () => {});
panel.update(packet);
listenForKeys(panel);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => panel.update(packet));
