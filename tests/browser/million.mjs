// Times the playground on a million rows.
import { writeFileSync } from "node:fs";
import { BUILD, openPlayground } from "./browser.mjs";
import { longLog } from "./samples.mjs";

const path = `${BUILD}/million.csv`;
writeFileSync(path, longLog(1e6, 654_321));
const { page, cpuSeconds, close } = await openPlayground();
await page.evaluate(() => {
  globalThis.longestPause = 0;
  new PerformanceObserver((tasks) => {
    const durations = tasks.getEntries().map(({ duration }) => duration);
    globalThis.longestPause = Math.max(globalThis.longestPause, ...durations);
  }).observe({ type: "longtask" });
});

const seconds = (x) => `${x.toFixed(1).padStart(6)} s`;
const [start, cpuAtStart] = [performance.now(), await cpuSeconds()];
console.log("   clock      CPU");
await page.setInputFiles("#file", path);
for (const [what, selector] of Object.entries({
  "the file is read": "#about:has-text('1,000,000')",
  "the columns are chosen": "main",
  "the report": "#sigma",
  "its picture": "#picture canvas",
  "the control chart": "#chart canvas",
  "the Allan curve": "#allan canvas",
  "the summary": "#summary .result p",
})) {
  await page.locator(selector).first().waitFor();
  const times = [(performance.now() - start) / 1000, (await cpuSeconds()) - cpuAtStart];
  console.log(`${times.map(seconds).join(" ")}  ${what}`);
}
const pause = await page.evaluate(() => globalThis.longestPause);
console.log(`The page's longest pause: ${pause ? pause.toFixed() : "under 50"} ms`);
await close();
