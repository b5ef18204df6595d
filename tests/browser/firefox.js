/** Drags n, draws and drags Δ in Firefox, and prints what the page then shows: `node firefox.js FIREFOX URL`. */

import puppeteer from "puppeteer-core";

const [executablePath, url] = process.argv.slice(2);
const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath,
  timeout: 90_000,
  defaultViewport: { width: 1366, height: 768 },
});

try {
  const page = await browser.newPage();
  /** @type {string[]} */
  const errors = [];
  page.on("pageerror", (error) => errors.push(String(error)));
  page.setDefaultTimeout(60_000);
  await page.goto(url);

  /** @param {string} selector Looked for in shadow roots too. */
  const find = async (selector) => {
    // Waiting for visibility polls. A plain wait watches for mutations, and misses those inside a shadow root.
    const element = await page.waitForSelector(`pierce/${selector}`, { visible: true });
    if (!element) throw new Error(`The page has no ${selector}.`);
    return element;
  };
  const [count, mae, truth, estimate] = await Promise.all(
    ["block-count", "mae", "truth", "estimate"].map((name) => find(`[data-testid=${name}]`)),
  );
  await page.waitForFunction((output) => output.textContent, {}, count);

  /** @param {Element} element */
  const shown = (element) => (element instanceof HTMLCanvasElement ? element.toDataURL() : element.textContent);

  /**
   * Drags across an element, and waits with the button still down until all the `watched` have changed.
   * @param {string} selector
   * @param {number[]} across Where the drag starts and ends, as fractions of the width.
   * @param {(typeof count)[]} watched
   */
  const drag = async (selector, [start, end], watched) => {
    const box = await (await find(selector)).boundingBox();
    if (!box) throw new Error(`${selector} cannot be seen.`);
    const address = await page.evaluate(() => location.href);
    await page.mouse.move(box.x + start * box.width, box.y + box.height / 2);
    const before = await Promise.all(watched.map((element) => element.evaluate(shown)));
    await page.mouse.down();
    await page.mouse.move(box.x + end * box.width, box.y + box.height / 2, { steps: 8 });
    for (const [at, element] of watched.entries()) {
      await page.waitForFunction(
        (now, old) => (now instanceof HTMLCanvasElement ? now.toDataURL() : now.textContent) !== old,
        { polling: 100 },
        element,
        before[at],
      );
    }
    await page.mouse.up();
    await page.waitForFunction((old) => location.href !== old, {}, address);
    return page.evaluate(() => location.search);
  };

  const n = await drag("input[type=range][aria-label^=Vertices]", [0.5, 0.3], [mae, estimate]);
  await (await find("button[value=draw]")).click();
  await find("[data-testid=truth][role=application]");
  const drawn = await drag("[data-testid=truth]", [0.3, 0.8], [truth, mae, estimate]);
  const delta = await drag("input[type=range][aria-label*=Δ]", [0.5, 0.99], [count, estimate]);
  const blocks = await count.evaluate(shown);
  console.log(JSON.stringify({ links: { delta, n, drawn }, blocks, errors }));
} finally {
  await browser.close();
}
