/** The live panel in an exported page, where there is nobody to report to. */

import { find } from "../mount.js";
import { unpack } from "../packet.js";
import { placeStudies } from "../studies/studies.js";
import { fromBase64, showSaved } from "../studies/saved.js";
import { listenForKeys } from "./keys.js";
import { Panel } from "./panel.js";

const packet = fromBase64(find(document, "#packet", HTMLScriptElement).text);
const { studies } = unpack(packet).facts;
if (studies) placeStudies(document.body);
const panel = new Panel(document.body, () => {});
panel.update(packet);
if (studies) showSaved(panel, studies);
listenForKeys(panel);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => panel.update(packet));
