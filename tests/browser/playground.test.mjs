// Uses the playground in Chromium as a person would.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach, test } from "node:test";
import { BUILD, ROOT, launch, serve } from "./browser.mjs";

const browser = await launch();
const server = await serve({ "/": `${BUILD}/playground` });
after(() => browser.close().then(server.close));

const context = await browser.newContext({
  permissions: ["clipboard-read", "clipboard-write"],
  timezoneId: "Pacific/Auckland", // the extension's times are in UTC, wherever the page is
});
const page = await context.newPage();
page.setDefaultTimeout(120_000);

// In every test: nothing is thrown, and nothing is asked of the network but the page's own files.
const mishaps = [];
const OWN_FILE = /^\/(index\.html|style\.css|(page|worker)\.js|\w+\.wasm|(nile|co2|ozone)\.csv)$/;
page.on("pageerror", (error) => mishaps.push(error.message));
context.on("request", (request) => {
  if (request.method() !== "GET" || !OWN_FILE.test(request.url().replace(server.origin, ""))) {
    mishaps.push(`${request.method()} ${request.url()}`);
  }
});
afterEach(() => assert.deepEqual(mishaps.splice(0), []));

const settled = () => page.locator("#working").waitFor({ state: "hidden" });
const text = (selector) => page.locator(selector).first().innerText();
const alerts = () => page.locator("[role=alert]:visible").allInnerTexts();
const options = (selector) => page.locator(`${selector} option`).allTextContents();
const chosen = (selector) => page.locator(`${selector} option:checked`).textContent();

async function choose(selector, label) {
  await page.selectOption(selector, { label });
  await settled();
}

async function open(content, name = "test.csv") {
  await page.setInputFiles("#file", { name, mimeType: "text/csv", buffer: Buffer.from(content) });
  await settled();
}

async function startSql(panel, edit) {
  if (!(await page.isVisible(`${panel} textarea`))) {
    await page.click(`${panel} summary`);
  }
  await page.fill(`${panel} textarea`, edit(await page.inputValue(`${panel} textarea`)));
  await page.click(`${panel} [name=run]`);
}
const editSql = (panel, edit) => startSql(panel, edit).then(settled);

/** The points that the chart's query gives, as "time value". */
async function points() {
  await editSql("#chart", (sql) => `SELECT time || ' ' || value FROM (${sql.replace(";", "")})`);
  const cells = await page.locator("#chart td").allInnerTexts();
  return cells.map((cell) => cell.split(" ").map(Number));
}

/** The legend of a plot, with the mouse at that share of its width. */
async function legendAt(panel, share) {
  const area = page.locator(`${panel} .u-over`);
  const { width } = await area.boundingBox();
  await area.hover({ position: { x: 2 + share * (width - 4), y: 50 } });
  await page.waitForFunction(
    (cell) => cell.textContent !== "–",
    await page.locator(`${panel} .u-value`).first().elementHandle(),
  );
  return page.locator(`${panel} .u-value:visible`).allInnerTexts();
}

const NILE = readFileSync(`${ROOT}sql/data/nile.csv`, "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split(",").map(Number));
const flows = NILE.map(([, x]) => x);
const sum = (terms) => terms.reduce((a, b) => a + b);
const mean = sum(flows) / 100;
const sigma = Math.sqrt(sum(flows.slice(1).map((x, i) => (x - flows[i]) ** 2)) / 99 / 2);
const day = (iso) => Date.parse(iso) / 1000;

test("it opens on the Nile, with the summary, the limits and the curve", async () => {
  await page.goto(`${server.origin}/index.html`);
  await page.locator("#allan canvas").waitFor();
  assert.deepEqual(await alerts(), []);
  assert.match(
    await text("#summary"),
    RegExp(
      `noise is ${sigma.toFixed(0)}, between \\d+ and \\d+.*level drifts.*Values: 100\\.`,
      "s",
    ),
  );
  const outside = flows.filter((x) => Math.abs(x - mean) > 3 * sigma).length;
  const [lower, upper] = (await text("#chart")).match(/limits are (\S+) and (\S+)\. /).slice(1);
  assert.ok(Math.abs(lower - mean + 3 * sigma) < 0.5 && Math.abs(upper - mean - 3 * sigma) < 0.5);
  assert.match(await text("#chart"), RegExp(`outside them: ${outside}\\.`));
  assert.deepEqual((await legendAt("#chart", 0)).slice(0, 2), ["1871", "1120"]);
  assert.deepEqual(await legendAt("#allan", 0), ["1", sigma.toFixed(0)]);
});

test("the other examples have dates and gaps", async () => {
  await choose("#example", "CO₂ at Mauna Loa");
  assert.deepEqual(await alerts(), []);
  assert.match((await legendAt("#chart", 0))[0], /^00:00:00 1959-0[1-4]-01$/);
  await choose("#example", "Ozone in New York");
  assert.deepEqual(await alerts(), []);
  assert.match(await text("#summary"), /Values: 116, and 37 missing/);
  assert.equal((await legendAt("#allan", 0))[0], "24 h");
});

test("a file can be dropped, and its columns chosen", async () => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(
      new File(["a,when,b\n5,2024-01-03,1\n7,2024-01-01,2\n6,2024-01-02,4\n"], "dropped.csv"),
    );
    return transfer;
  });
  await page.dispatchEvent("h1", "drop", { dataTransfer });
  await settled();
  assert.equal(await text("#about"), "dropped.csv. Rows: 3.");
  assert.deepEqual([await chosen("#time"), await chosen("#value")], ["when", "b"]);
  assert.deepEqual(await points(), [
    [day("2024-01-01"), 2],
    [day("2024-01-02"), 4],
    [day("2024-01-03"), 1],
  ]);
  await choose("#value", "a");
  await choose("#time", "(row number)");
  assert.deepEqual(await points(), [
    [1, 5],
    [2, 7],
    [3, 6],
  ]);
});

const table = (separator, mark = ".") =>
  `Jahr${separator}Höhe\n${NILE.map(([t, x]) => t + separator + String(x / 8).replace(".", mark)).join("\n")}\n`;
const utf16 = (content) => Buffer.from(content, "utf16le");
const FORMS = {
  "semicolons and decimal commas": table(";", ","),
  "tabs and Windows line ends": table("\t").replaceAll("\n", "\r\n"),
  "old Mac line ends and empty rows": table(",").replaceAll("\n", "\r,\r\r"),
  "quoted decimal commas": table(";", ",").replace(/;(.*)/g, ',"$1"'),
  "UTF-8 with its mark": `\ufeff${table(",")}`,
  "UTF-16 with its mark": utf16(`\ufeff${table("\t", ",")}`),
  "big-endian UTF-16 without one": utf16(table(",")).swap16(),
  "Windows-1252": Buffer.from(table(";"), "latin1"),
  "titles above the header": `Nil, Assuan, 1970\n\nGerät;4711\nOrt;Assuan\n2024;\n${table(";", ",")}`,
};
for (const [form, content] of Object.entries(FORMS)) {
  test(`it reads ${form}`, async () => {
    await open(content);
    assert.deepEqual(await alerts(), []);
    assert.deepEqual(await options("#value"), ["Jahr", "Höhe"]);
    assert.deepEqual(
      await points(),
      NILE.map(([t, x]) => [t, x / 8]),
    );
  });
}

test("one column, with decimal commas and a gap; and no header", async () => {
  await open("x\n1,5\n\n2,5\n4\n");
  assert.match(await text("#summary"), /Values: 3, and 1 missing/);
  await open("1,10\n2,30\n3,20\n");
  assert.match(await text("#about"), /no header/);
  assert.deepEqual(await points(), [
    [1, 10],
    [2, 30],
    [3, 20],
  ]);
});

test("another row settles a date and a comma, and the page says how", async () => {
  await open('t,x\n02/01/2024,"1,250"\n01/02/2024,"1,013.25"\n01/13/2024,900\n');
  assert.deepEqual(
    [await options("#time-reading"), await options("#value-reading")],
    [["month, day, year"], ["1,250 = 1250"]],
  );
  assert.deepEqual(await points(), [
    [day("2024-01-02"), 1013.25],
    [day("2024-01-13"), 900],
    [day("2024-02-01"), 1250],
  ]);
  await open("t;x\n0,5;1,250\n1,000;0,75\n1,500;1.234,567\n");
  assert.deepEqual(await points(), [
    [0.5, 1.25],
    [1, 0.75],
    [1.5, 1234.567],
  ]);
});

test("what no row settles is an error until the person chooses", async () => {
  await open("t;x\n02/01/2024;1,250\n01/02/2024;2,500\n03/03/2024;2\n");
  assert.deepEqual(await options("#time-reading"), [
    "Choose…",
    "day, month, year",
    "month, day, year",
  ]);
  assert.match(await text("#summary [role=alert]"), /^diff_summary_by: .* is ambiguous/);
  assert.equal(await page.locator("canvas").count(), 0);
  await choose("#time-reading", "day, month, year");
  await choose("#value-reading", "1,250 = 1.25");
  assert.deepEqual(await alerts(), []);
  assert.deepEqual(await points(), [
    [day("2024-01-02"), 1.25],
    [day("2024-02-01"), 2.5],
    [day("2024-03-03"), 2],
  ]);
});

test("a night that passes midnight is drawn in its order", async () => {
  await open("t,x\n23:57,1\n23:58,2\n23:59,4\n00:00,8\n00:01,7\n00:02,5\n");
  assert.match(await text("#chart"), /drawn by row/);
  assert.deepEqual(
    (await points()).map(([, x]) => x),
    [1, 2, 4, 8, 7, 5],
  );
});

test("so is an hour that repeats, in dates that need their order", async () => {
  const times = ["00:20", "00:40", "01:00", "01:20", "01:40", "01:00", "01:20", "01:40", "02:00"];
  await open(
    `t,x\n10/31/2024 00:00,0\n${times.map((t, i) => `11/03/2024 ${t},${i + 1}\n`).join("")}`,
  );
  assert.deepEqual(await alerts(), []);
  assert.deepEqual(
    (await points()).map(([, x]) => x),
    [0, 1, 2, 3, 4, 5, 6, 7, 8, 9],
  );
});

test("equal times fail the curve alone", async () => {
  await open("t,x\n1,1\n2,3\n2,2\n3,5\n4,4\n");
  assert.equal((await alerts()).length, 1);
  assert.match(await text("#allan [role=alert]"), /^allan_curve: /);
  await page.locator("#chart canvas").waitFor();
  assert.match(await text("#summary"), /Values: 5\./);
});

test("the extension's error is shown, and its remedy can be typed in", async () => {
  await open("t,x\n1,1\n2,3\n3,-\n4,5\n5,4\n6,4\n");
  assert.match(
    await text("#summary [role=alert]"),
    /^diff_summary_by: the value '-' is not a number/,
  );
  await editSql("#series", (sql) => sql.replace('"x" AS', `mssd_number("x", '-') AS`));
  assert.deepEqual(await alerts(), []);
  assert.match(await text("#summary"), /Values: 5, and 1 missing/);
});

test("the SQL can be edited and copied", async () => {
  await choose("#example", "Flow of the Nile");
  await editSql("#chart", (sql) => sql.replaceAll("3 * sigma", "sigma"));
  const outside = flows.filter((x) => Math.abs(x - mean) > sigma).length;
  assert.match(await text("#chart"), RegExp(`outside them: ${outside}\\.`));
  await page.click("#chart [name=copy]");
  await page.getByText("Copied").waitFor();
  assert.match(await page.evaluate(() => navigator.clipboard.readText()), /^WITH .*mean - sigma/s);
  await editSql("#summary", () => "SELEC 1");
  assert.deepEqual(await alerts(), ['near "SELEC": syntax error']);
});

test("an endless query can be stopped, and the work goes on", async () => {
  await startSql(
    "#summary",
    () => "WITH r(i) AS (SELECT 1 UNION ALL SELECT i FROM r) SELECT count(*) FROM r",
  );
  await page.getByRole("button", { name: "Stop" }).click();
  assert.ok((await alerts()).includes("Stopped."));
  await editSql("#summary", () => "SELECT sum(x) FROM series");
  assert.equal(await text("#summary td"), String(sum(flows)));
});

test("a file's text is neither HTML nor SQL", async () => {
  const names = ['<b id="marked">t</b>', `x" TEXT); DROP TABLE data; --'?`, "ROWID", "a", "A", ""];
  const cell = "<b id=marked>'); --";
  const header = names.map((name) => `"${name.replaceAll('"', '""')}"`);
  await open(`${header}\n1,5,9,${cell},,\n2,7,8,,,\n3,6,7,,,\n`, "<b id=marked>.csv");
  assert.deepEqual(await options("#value"), [
    ...names.slice(0, 2),
    "ROWID_",
    "a",
    "A_",
    "column 6",
  ]);
  await choose("#value", names[1]);
  assert.deepEqual(await alerts(), []);
  assert.deepEqual(
    (await page.locator("#chart .u-label").allTextContents()).slice(0, 2),
    names.slice(0, 2),
  );
  assert.equal(await page.locator("#marked").count(), 0);
  await choose("#value", "a");
  assert.equal(await text("#series td:nth-child(2)"), cell);
  assert.ok((await text("#summary [role=alert]")).includes("<b id=marked>"));
  assert.equal(await page.locator("#marked").count(), 0);
});

test("what is no table is refused with its reason", async () => {
  for (const [content, reason] of [
    ["", /empty/],
    [readFileSync(`${BUILD}/playground/mssd.wasm`), /Save it as CSV/],
    ['t,x\n1,2\n2,"3\n3,4\n', /Row 3: Quoted field unterminated/],
    ["t,x\n1,2\n2,3,5\n3,4\n", /Row 3 has 3 cells/],
  ]) {
    await open(content);
    assert.match(await text("#problem"), reason);
    assert.ok(await page.isHidden("main"));
  }
});

test("few, equal and extreme values are shown without an error", async () => {
  for (const [values, words] of [
    [[], /Values: 0\./],
    [[5], /Too few/],
    [[5, 5, 5, 5, 5], /All are 5/],
    [[1, 3, 2, 5, 4, 4].map((x) => x * 1e-40), /mean is 3.17e-40/],
    [[1, 3, 2, 5, 4, 4].map((x) => x * 1e200), /mean is 3.17e\+200/],
    [[1, 3, 2, 5, 4, 4].map((x) => 1e7 + x / 1000), /mean is 10000000.00317/],
  ]) {
    await open(`t,x\n${values.map((x, t) => `${t},${x}\n`).join("")}`);
    assert.deepEqual(await alerts(), []);
    assert.match(await text("#summary"), words);
  }
});

test("times in nanoseconds are drawn", async () => {
  await open(
    `t,x\n${[1, 3, 2, 5, 4].map((x, i) => `${1766310000000000001n + BigInt(i * 1e9)},${x}\n`).join("")}`,
  );
  assert.deepEqual(await alerts(), []);
  assert.equal((await legendAt("#chart", 1))[1], "4");
});

test("it fits a phone", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open(`t,${"long ".repeat(40)}\n1,1\n2,3\n3,2\n4,5\n5,4\n`);
  await page.locator("#allan canvas").waitFor();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

test("a million rows are worked on away from the page", async () => {
  const row = (_, i) => `${new Date(1.7e12 + i * 1000).toISOString()},${(i * i) % 1009}\n`;
  const buffer = Buffer.from(`t,x\n${Array.from({ length: 1e6 }, row).join("")}`);
  await page.setInputFiles("#file", { name: "long.csv", mimeType: "text/csv", buffer });
  // Each frame that is drawn during the work shows that the page was free.
  const frames = await page.evaluate(async () => {
    let count = 0;
    for (; !document.querySelector("#working").hidden; count++) {
      await new Promise(requestAnimationFrame);
    }
    return count;
  });
  assert.ok(frames > 30, `${frames} frames`);
  assert.deepEqual(await alerts(), []);
  assert.match(await text("#summary"), /Values: 1,000,000\./);
  await page.locator("#allan canvas").waitFor();
  assert.equal(await page.locator("canvas").count(), 2);
});
