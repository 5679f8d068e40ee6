// Uses the playground in Chromium as a person would. reading.test.mjs has the layouts of files.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { after, afterEach, test } from "node:test";
import { BUILD, ROOT, openPlayground } from "./browser.mjs";
import { database, exported, longLog, noise, workbook } from "./samples.mjs";
import { startSqlite } from "./sqlite.mjs";

const { page, settled, origin, close } = await openPlayground({
  permissions: ["clipboard-read", "clipboard-write"],
  timezoneId: "Pacific/Auckland", // the extension's times are in UTC, wherever the page is
});
after(close);

// In every test: nothing is thrown, and nothing is asked of the network but the page's own files.
const mishaps = [];
const fetched = [];
const OWN_FILE = /^\/(index\.html|style\.css|[\w-]+\.(js|wasm)|(nile|co2|ozone)\.csv)$/;
page.on("pageerror", (error) => mishaps.push(error.message));
page.context().on("request", (request) => {
  fetched.push(request.url());
  if (request.method() !== "GET" || !OWN_FILE.test(request.url().replace(origin, ""))) {
    mishaps.push(`${request.method()} ${request.url()}`);
  }
});
afterEach(() => assert.deepEqual(mishaps.splice(0), []));

const text = (selector) => page.locator(selector).first().innerText();
const alerts = () => page.locator("[role=alert]:visible").allInnerTexts();
const sigma = async () => Number(await page.getAttribute("data#sigma", "value"));
const click = (name) => page.getByRole("button", { name, exact: true }).click().then(settled);
const choose = (selector, label) => page.selectOption(selector, { label }).then(settled);

/** Within the quarter that so few rows allow. */
async function assertNoise(truth) {
  assert.deepEqual(await alerts(), []);
  assert.ok(Math.abs((await sigma()) / truth - 1) < 0.27, `σ is ${await sigma()}, not ${truth}`);
}

const startOpening = (content, name = "test.csv") =>
  page.setInputFiles("#file", { name, mimeType: "text/csv", buffer: Buffer.from(content) });
const open = (content, name) => startOpening(content, name).then(settled);
const openExport = (name) => open(exported(name), name);

async function startSql(panel, edit) {
  if (!(await page.isVisible(`${panel} textarea`))) {
    await page.click(`${panel} footer summary`);
  }
  await page.fill(`${panel} textarea`, edit(await page.inputValue(`${panel} textarea`)));
  await page.click(`${panel} [name=run]`);
}
const editSql = (panel, edit) => startSql(panel, edit).then(settled);

async function saved(button) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  await settled();
  return readFileSync(await download.path(), "utf8");
}

/** The legend of a plot, with the mouse at that share of its width. */
async function legendAt(panel, share) {
  const area = page.locator(`${panel} .u-over`);
  const { width } = await area.boundingBox();
  await area.hover({ position: { x: 1 + share * (width - 2), y: 100 } });
  await page.locator(`${panel} .u-value`).first().filter({ hasNotText: "–" }).waitFor();
  return page.locator(`${panel} .u-value:visible`).allInnerTexts();
}

/** Where the picture has a colour of the style sheet, in shares of its width: one for each patch. */
async function marksOf(name) {
  await page.locator("#picture canvas").waitFor();
  return page.evaluate((name) => {
    const colour = getComputedStyle(document.body).getPropertyValue(`--${name}`);
    const [canvas, area] = ["canvas", ".u-over"].map((part) =>
      document.querySelector(`#picture ${part}`),
    );
    const { data } = canvas
      .getContext("2d")
      .getImageData(area.offsetLeft - 4, 0, area.offsetWidth + 8, canvas.height);
    const columns = new Set();
    new Uint32Array(data.buffer).forEach((_, i) => {
      const isNear = (level, k) => Math.abs(data[4 * i + k] - parseInt(level, 16)) < 16;
      if (data[4 * i + 3] > 200 && colour.match(/\w\w/g).every(isNear)) {
        columns.add(i % (area.offsetWidth + 8));
      }
    });
    return [...columns]
      .filter((x) => !columns.has(x - 1))
      .map((x) => (x - 4) / area.offsetWidth)
      .sort();
  }, name);
}

/** For each share of the picture's width, the shares of its height that are shaded, by what. */
const paintedAt = (shares) =>
  page.evaluate((shares) => {
    const [canvas, area] = ["canvas", ".u-over"].map((part) =>
      document.querySelector(`#picture ${part}`),
    );
    const shaded = (isTint) =>
      shares.map((share) => {
        const x = area.offsetLeft + share * area.offsetWidth;
        const { data } = canvas
          .getContext("2d")
          .getImageData(x, area.offsetTop, 1, area.offsetHeight);
        const tinted = data.filter(
          (alpha, i) => i % 4 === 3 && alpha && alpha < 50 && isTint(data[i - 3] - data[i - 1]),
        );
        return tinted.length / area.offsetHeight;
      });
    return { incident: shaded((warmth) => warmth > 100), band: shaded((warmth) => warmth < -100) };
  }, shares);
const assertNear = (found, shares) =>
  assert.ok(
    found.length === shares.length && found.every((x, i) => Math.abs(x - shares[i]) < 0.015),
    `${found} for ${shares}`,
  );

const flows = readFileSync(`${ROOT}sql/data/nile.csv`, "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => Number(line.split(",")[1]));
const sum = (terms) => terms.reduce((a, b) => a + b);
const diffsdOf = (values) =>
  Math.sqrt(sum(values.slice(1).map((x, i) => (x - values[i]) ** 2)) / (values.length - 1) / 2);
const diffsd = diffsdOf(flows);
/** A file of 200 rows, each made from a noise of 1 and its index. */
const series = (value) =>
  `t,x\n${noise(200)
    .map((x, t) => `${t},${value(x, t)}\n`)
    .join("")}`;

test("it opens on the Nile, whose level falls in 1899", async () => {
  await assertNoise(128); // about the two levels
  assert.match(await text("#report"), /Noise σ = \d+ × 10⁸ m³\s+95% limits: \d+ to \d+.*1899/s);
  assertNear(await marksOf("shift"), [28 / 99]);
  assert.deepEqual((await legendAt("#picture", 0)).slice(0, 2), ["1871", "1120"]);

  assert.deepEqual(await legendAt("#allan", 0), ["1", diffsd.toFixed(0)]);
  assert.match(
    await text("#summary"),
    RegExp(`noise is ${diffsd.toFixed(0)}, .*level drifts`, "s"),
  );
});

test("the other examples have a cycle and gaps", async () => {
  await choose("#example", "CO₂ at Mauna Loa");
  assert.deepEqual(await alerts(), []);
  assert.match(await text("#findings"), /every year/);
  await choose("#example", "Ozone in New York");
  assert.deepEqual(await alerts(), []);
  assert.match(await text("#summary"), /Values: 116, and 37 missing/);
});

// Each has its true noise, and what the page must say.
const EXPORTS = {
  "big-shift.csv": [1, /1 shift: up .* at 2024-03-01 15:00/],
  "correlated.csv": [1, /correlat/],
  "date-and-time.csv": [0.2, /Temp by Date \+ Time.*every day/s],
  "decimal-comma-no-header.csv": [0.5, /decimal commas/],
  "glucose.csv": [3, /mg\/dL.*2 rows without a time.*“Low”/s],
  "logger-unit-rows.csv": [1, /AirT_Avg by TIMESTAMP\s+Noise σ = \S+ degC/],
  "long-format.csv": [0.1, /sensor “temp”.*3 series/s],
  "no-time-two-columns.csv": [1, /temp by row/],
  "r-row-names.csv": [1, /temp by date/],
  "sentinel.csv": [0.1, /Treat −999 as missing.*3 spikes/s],
  "space-separated.txt": [1, /x by t/],
  "total-row.csv": [5, /Left out 1 row of totals: “Total, 4000”/],
  "value-then-epoch.csv": [1, /value by timestamp.*2023-11-14 22:13:20/s],
};
for (const [name, [truth, words]] of Object.entries(EXPORTS)) {
  test(`it reports on ${name} with no click, and fits a phone`, async () => {
    await page.setViewportSize({ width: 360, height: 740 });
    await openExport(name);
    await assertNoise(truth);
    assert.match(await text("main"), words);
    assert.equal(await page.locator("#questions p").count(), 0);
    assert.ok(
      (await text("#findings")).includes(` ${await text("#sigma")} `),
      "σ is rounded as in the text",
    );
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    const { y, height } = await page.locator("#picture canvas").boundingBox();
    assert.ok(
      y + height + (await page.evaluate(() => scrollY)) < 740,
      "the picture is on the first screen",
    );
    await page.setViewportSize({ width: 1280, height: 720 });
  });
}

test("the headline is what the text leads with, and σ keeps its place", async () => {
  for (const [content, headline] of [
    [series((x, t) => x + 15 * (t === 199)), /^[^σ]* 199\b.*too soon.*σ = (1|0\.9)/s],
    [series((x, t) => (t % 40 < 4 ? 100 + 30 * x : 0)), /^90% .*idle/],
    [
      series((x, t) => Math.exp(t / 50) * (1 + x / 20)),
      /^Noise: (4\.[5-9]|5(\.[0-5])?)% of the level/,
    ],
    [exported("sigma-above-sd.csv"), /^New in each row: 0\.1\d?\s+Noise σ is perhaps/],
  ]) {
    await open(content);
    assert.match(await text(".headline"), headline);
    assert.ok((await sigma()) >= 0);
  }
  // It is a smooth series, on which fixed limits would flag nearly all of its 600 values.
  assert.match(await text("#chart"), /rows before it predict.*(No value|\n\d values? beyond)/s);
});

test("a dip is a span, a wild value flattens nothing, and the picture can be saved", async () => {
  await open(series((x, t) => 50 + x - 12 * (t >= 60 && t < 100) + 900 * (t === 150)));
  assertNear(await marksOf("shift"), [60 / 199, 100 / 199]);
  assertNear(await marksOf("spike"), [150 / 199]);
  const { incident, band } = await paintedAt([0.2, 0.4, 0.6]);
  assert.deepEqual(
    incident.map((share) => share > 0.5),
    [false, true, false],
  );
  // Limits of about ±2 on an axis of about 25, where the spike would make it 900.
  assert.ok(band[0] > 0.05 && band[0] < 0.3, `${band}`);
  assert.match(await saved("text=Save picture"), /^<svg .*x by t/s);
});

test("a steady series gets the classical chart", async () => {
  await open(series((x) => x));
  const [mean, spread] = [sum(noise(200)) / 200, diffsdOf(noise(200))];
  const [lower, upper] = (await text("#chart"))
    .replaceAll("−", "-")
    .match(/limits are (\S+) and (\S+)\. /)
    .slice(1);
  assert.ok(
    Math.abs(lower - mean + 3 * spread) < 0.01 && Math.abs(upper - mean - 3 * spread) < 0.01,
  );

  await editSql("#chart", (sql) => sql.replace(") AS sigma", ") / 3 AS sigma"));
  const beyond = noise(200).filter((x) => Math.abs(x - mean) > spread).length;
  assert.match(await text("#chart"), RegExp(`\n${beyond} values beyond`));
  await page.click("#chart [name=copy]");
  await page.getByText("Copied").waitFor();
  assert.match(await page.evaluate(() => navigator.clipboard.readText()), /\/ 3 AS sigma/);
});

test("a reading that fails shows its rows, and the report waits for the answer", async () => {
  await open(
    `t,x\n${noise(40)
      .map((x, i) => `2024-03-${10 + (i >> 1)},${x}\n`)
      .join("")}`,
  );
  assert.match(await text("#questions"), /same “t”.*The first rows.*2024-03-10/s);
  assert.equal(await page.locator("#sigma, canvas").count(), 0);
  await click("They are right as they are");
  assert.match(await text("#findings"), /time repeats/);
  assert.doesNotMatch(await text("#findings"), /GROUP BY/);
  assert.match(await page.textContent("#report footer .advice"), /GROUP BY/);
  assert.deepEqual(await alerts(), [
    "There is no curve for these rows. It needs one value for each time.\nDetails",
  ]);
  assert.match(await page.textContent("#allan [role=alert] details"), /allan_curve: /);
  assert.match(await text("#summary"), /Values: 40\./);
});

test("one click opens another column or series, or changes a choice", async () => {
  await openExport("no-time-two-columns.csv");
  await click("humidity");
  await assertNoise(0.2);

  await openExport("long-format.csv");
  assert.deepEqual(await page.locator("#overview td:first-child").allInnerTexts(), [
    "temp",
    "humidity",
    "pressure",
  ]);
  await click("pressure");
  await assertNoise(0.1);
  assert.equal((await legendAt("#picture", 0))[1], "1012.98");
  assert.equal(await text("#overview [aria-pressed=true]"), "pressure");
  await choose("#by", "(one series)");
  assert.match(await text("#findings"), /time repeats/);
  assert.ok(await page.isHidden("#overview"));

  await openExport("total-row.csv");
  await click("Keep, and order by row");
  assert.equal((await legendAt("#picture", 1))[1], "4000");
  await choose("#first", "row 3");
  assert.equal((await legendAt("#picture", 0))[1], "104");
});

test("a code is drawn as spikes until it is treated as missing", async () => {
  await openExport("sentinel.csv");
  assertNear(await marksOf("spike"), [30 / 199, 120 / 199]); // the first two touch
  await click("Treat −999 as missing");
  await assertNoise(0.1);
  assert.deepEqual(await marksOf("spike"), []);
  assert.match(await text("#summary"), /Values: 197, and 3 missing/);
  await click("Undo");
  assert.match(await text("#findings"), /3 spikes/);
});

test("a gap in time is left open", async () => {
  await open(
    `t,x\n${noise(200)
      .map((x, i) => `${i < 100 ? i : i + 200},${x}\n`)
      .join("")}`,
  );
  assertNear(await marksOf("level"), [0, 300 / 399]);
});

test("it asks what no row settles", async () => {
  const line = (x, i) => `${i + 1}/02/2024;${(2 + x / 10).toFixed(3).replace(".", ",")}\n`;
  await open(`t;x\n${noise(12).map(line).join("")}`);
  assert.match(await text("#questions"), /the time “1\/02\/2024”.*the value “1,9\d\d”/s);
  assert.equal(await page.locator("#sigma, canvas").count(), 0);
  await click("a decimal comma");
  await click("month, day, year");
  await assertNoise(0.1);
  assert.equal(await page.locator("#questions p").count(), 0);
  assert.match((await legendAt("#picture", 1))[0], /2024-12-02/);
});

test("it takes a dropped file, pasted cells, a workbook and a database", async () => {
  const rows = (scale) => noise(100).map((x, t) => [t, scale * x]);
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], "dropped.csv"));
    return transfer;
  }, rows(2).join("\n"));
  await page.dispatchEvent("h1", "drop", { dataTransfer }).then(settled);
  assert.equal(await text("#about"), "dropped.csv: 100 rows.");
  await assertNoise(2);

  const cells = rows(5)
    .map((row) => row.join("\t"))
    .join("\r\n");
  await page.evaluate((cells) => navigator.clipboard.writeText(cells), cells);
  await page.press("#paste", "ControlOrMeta+v").then(settled);
  await assertNoise(5);

  const hasLibrary = () => fetched.some((url) => url.includes("workbook"));
  assert.ok(!hasLibrary());
  await open(await workbook({ Short: rows(10).slice(1), Long: rows(20) }), "book.xlsx");
  await assertNoise(20);
  assert.ok(hasLibrary());
  await choose("#table", "Short");
  await assertNoise(10);

  const create = (name, scale) => `CREATE TABLE ${name} AS VALUES (${rows(scale).join("), (")});`;
  await open(database(await startSqlite("newest"), create("a", 40) + create("b", 80)), "log.db");
  await assertNoise(40);
  await choose("#table", "b");
  await assertNoise(80);
});

test("the SQL shown gives the same σ in the shell", async (context) => {
  const folder = mkdtempSync(`${tmpdir()}/playground-`);
  context.after(() => rmSync(folder, { recursive: true }));
  await page.getByText("In the sqlite3 shell").click();
  for (const name of ["glucose.csv", "long-format.csv", "r-row-names.csv", "space-separated.txt"]) {
    await openExport(name);
    writeFileSync(`${folder}/${name}`, exported(name));
    writeFileSync(`${folder}/data.csv`, await saved("#save-table"));
    const sql = await Promise.all(
      ["#reading", "#report", "#picture", "#overview", "#chart", "#allan", "#summary"].map(
        (panel) => page.inputValue(`${panel} textarea`),
      ),
    );
    const input = [
      `.load '${BUILD}/mssd'`,
      `.cd '${folder}'`,
      await text("#shell"),
      ".mode list",
      ...sql,
    ].join("\n");
    const output = execFileSync(process.env.SQLITE3, ["-bail"], { input, encoding: "utf8" });
    const report = JSON.parse(output.match(/^\{.*/m)[0]);
    assert.ok(Math.abs(report.sigma / (await sigma()) - 1) < 1e-6, name);
  }
});

test("a night that passes midnight is drawn in its order", async () => {
  await open("t,x\n23:57,1\n23:58,2\n23:59,4\n00:00,8\n00:01,7\n00:02,5\n");
  for (const panel of ["#picture", "#chart"]) {
    assert.deepEqual((await legendAt(panel, 0)).slice(0, 2), ["23:57:00", "1"]);
    assert.deepEqual((await legendAt(panel, 1)).slice(0, 2), ["00:02:00", "5"]);
  }
});

test("the SQL can be edited", async () => {
  await choose("#example", "Flow of the Nile");
  const before = await sigma();
  await editSql("#reading", (sql) => sql.replace(" AS x", " * 2 AS x"));
  assert.ok(Math.abs((await sigma()) / before - 2) < 1e-3);
  await editSql("#summary", () => "SELEC 1");
  assert.deepEqual(await alerts(), ['near "SELEC": syntax error']);
});

test("an endless query can be stopped, and the work goes on", async () => {
  await choose("#example", "Ozone in New York");
  await startSql(
    "#summary",
    () => "WITH r(i) AS (SELECT 1 UNION ALL SELECT i FROM r) SELECT count(*) FROM r",
  );
  await click("Stop");
  assert.match(await text("#problem"), /^Stopped/);
  await editSql("#summary", () => "SELECT count(x) FROM series");
  assert.equal(await text("#summary td"), "116");
});

test("the rows can be saved", async () => {
  await openExport("big-shift.csv");
  const [header, ...lines] = (await saved("#picture [name=save]")).trimEnd().split("\r\n");
  assert.deepEqual(
    [header, lines.length],
    ["\ufeffrow,t,x,level,cycle,residual,event,sigma,expected,lower,upper", 200],
  );
  assert.match(lines[180], /^181,2024-03-01 15:00:00,.*,shift,/);
});

test("a file's text is neither HTML, SQL nor a formula", async () => {
  const names = ['<b id="marked">t</b>', `=x" TEXT); DROP TABLE data; --'?`, "ROWID", "a", "A", ""];
  const labels = ["<b id=marked>'); --", "=1+1", "@A1", "-2+3"];
  const lines = noise(80).map(
    (x, i) => `${i >> 2},${i === 8 ? "<b id=marked>'" : x - 5},9,${labels[i % 4]},,`,
  );
  await open(
    [names.map((name) => `"${name.replaceAll('"', '""')}"`), ...lines].join("\n"),
    "<b id=marked>.csv",
  );
  assert.deepEqual(await alerts(), []);
  assert.deepEqual(await page.locator("#value option").allTextContents(), [
    ...names.slice(0, 2),
    "ROWID_",
    "a",
    "A_",
    "column 6",
  ]);
  assert.equal(await text("#report h2"), `${names[1]} by ${names[0]}, for a “${labels[0]}”`);
  assert.deepEqual(await page.locator("#overview td:first-child").allInnerTexts(), labels);
  assert.equal(await page.locator("#marked").count(), 0);
  assert.match(
    await saved("#overview [name=save]"),
    /\n"'=1\+1",20,-[45].*\n"'@A1",.*\n"'-2\+3",/s,
  );
  assert.match(await saved("#save-table"), /^[^\n]*,"'=x.*\r\n0,-[3-6]/);
});

test("what is no table is refused with its reason", async () => {
  await open(readFileSync(`${BUILD}/playground/mssd.wasm`));
  assert.match(await text("#problem"), /Save it as CSV/);
  assert.ok(await page.isHidden("main"));
  assert.equal(await page.locator("#sigma").count(), 0);
  await open(`SQLite format 3\0${"?".repeat(1000)}`);
  assert.match(await text("#problem"), /^The page cannot read this\.[^\n]*\nDetails$/);
});

test("few, equal and extreme values are shown without an error", async () => {
  const few = [1, 3, 2, 5, 4, 4, 1, 3, 2, 5, 4, 4];
  for (const [values, words] of [
    [[5], /Too few/],
    [few.map(() => 5), /All are 5/],
    [few.map((x) => x * 1e-40), /mean is 3.17e-40/],
    [few.map((x) => x * 1e200), /mean is 3.17e\+200/],
    [few.map((x) => 1e7 + x / 1000), /mean is 10000000.00317/],
  ]) {
    await open(`t,x\n${values.map((x, t) => `${t},${x}\n`).join("")}`);
    if (values.length > 1 && new Set(values).size === 1) {
      await click("They are right as they are");
    }
    assert.deepEqual(await alerts(), []);
    assert.match(await text("#summary"), words);
    await page.locator("#picture canvas").waitFor();
  }
});

test("a million rows show progress, can be stopped, and keep their one spike", async () => {
  await startOpening(longLog(1e6, 654_321));
  await page.waitForFunction(() => document.querySelector("progress").value > 0);
  await click("Stop");
  await page.getByRole("button", { name: "Start again" }).click();
  // Each frame that is drawn during the work shows that the page was free.
  const frames = await page.evaluate(async () => {
    let count = 0;
    for (; !document.querySelector("#working").hidden; count++) {
      await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn, 50)));
    }
    return count;
  });
  assert.ok(frames > 30, `${frames} frames`);
  await assertNoise(1);
  assert.match(await text("#summary"), /Values: 1,000,000\./);
  assertNear(await marksOf("spike"), [0.654]);

  const area = page.locator("#picture .u-over");
  const { width } = await area.boundingBox();
  const at = (share) => ({ x: share * width, y: 100 });
  await area.dragTo(area, { sourcePosition: at(0.6), targetPosition: at(0.8), steps: 5 });
  assertNear(await marksOf("spike"), [0.27]);
  await area.dblclick();
  assertNear(await marksOf("spike"), [0.654]);
});
