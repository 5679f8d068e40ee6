// Remakes docs/playground.png, the report on the Nile.
import { ROOT, openPlayground } from "./browser.mjs";

const viewport = { width: 960, height: 1200 };
const { page, close } = await openPlayground({ viewport, deviceScaleFactor: 1.5 });
await page.locator("#picture canvas").waitFor();
const { y, height } = await page.locator(".card").boundingBox();
const clip = { x: 0, y: 0, width: viewport.width, height: y + height + 14 };
await page.screenshot({ path: `${ROOT}docs/playground.png`, clip });
await close();
