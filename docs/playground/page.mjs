// Connects the controls to the database in the worker, and its results to the panels.
import { wrap } from "comlink";
import { quoteName } from "./columns.mjs";
import { find, messageOf } from "./dom.mjs";
import { count } from "./format.mjs";
import { Panel } from "./panel.mjs";
import * as queries from "./queries.mjs";
import * as views from "./views.mjs";

/** @typedef {import("comlink").Remote<import("./worker.mjs").Api>} Database */
/** @typedef {"time" | "value"} Role */

/** @type {Role[]} */
const ROLES = ["time", "value"];

const fileInput = find("#file", HTMLInputElement);
const example = find("#example", HTMLSelectElement);
const about = find("#about", HTMLElement);
const problem = find("#problem", HTMLElement);
const main = find("main", HTMLElement);
const working = find("#working", HTMLElement);
const picker = (/** @type {Role} */ role) => find(`#${role}`, HTMLSelectElement);
const reader = (/** @type {Role} */ role) => find(`#${role}-reading`, HTMLSelectElement);

/** @type {Panel} */
const series = new Panel("#series", () => perform(() => run(series, summary, chart, allan)));
/** @type {Panel} */
const summary = new Panel("#summary", () => perform(() => run(summary)), views.summary);
/** @type {Panel} */
const chart = new Panel("#chart", () => perform(() => run(chart)), views.chart);
/** @type {Panel} */
const allan = new Panel("#allan", () => perform(() => run(allan)), views.allan);

/** @type {Worker | undefined} */
let worker;
/** @type {Database} */
let db;
/** @type {Blob} */
let file;
/** @type {import("./columns.mjs").Kind[]} */
let kinds;
/** @type {views.Axes} */
let axes;
/** The last of the tasks, which run one after another. */
let latest = Promise.resolve();
let stopped = false;

/** @param {() => Promise<unknown>} task */
function perform(task) {
  working.hidden = false;
  const done = latest.then(async () => {
    problem.textContent = "";
    try {
      if (stopped) {
        stopped = false;
        await db.open(file);
        await run(series);
      }
      await task();
    } catch (error) {
      problem.textContent = messageOf(error);
    }
    working.hidden = latest === done;
  });
  latest = done;
}

/** Ending its worker is the only way to stop a query. The tasks that wait for it never resume. */
function restart() {
  worker?.terminate();
  latest = Promise.resolve();
  worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  worker.onerror = () => (problem.textContent = "The database could not start.");
  db = wrap(worker);
}

/** @param {string} title @param {() => Promise<Blob>} getFile */
function open(title, getFile) {
  restart();
  stopped = false;
  main.hidden = true;
  about.textContent = title;
  const opening = db;
  perform(async () => {
    const blob = await getFile();
    const table = await opening.open(blob);
    [file, kinds] = [blob, table.kinds];
    about.textContent = [title, `Rows: ${count(table.rowCount)}.`, ...table.notes].join(" ");
    offerColumns(table.names);
    await offerReadings("time");
    await offerReadings("value");
    main.hidden = false;
    await analyse();
  });
}

/**
 * At first the value is the last column of numbers, and the time the first of dates or numbers.
 * @param {string[]} names
 */
function offerColumns(names) {
  const options = () => names.map((name) => new Option(name, quoteName(name)));
  const value = kinds.includes("number") ? kinds.lastIndexOf("number") : names.length - 1;
  const time = kinds.includes("time") ? kinds.indexOf("time") : kinds.indexOf("number");
  picker("value").replaceChildren(...options());
  picker("value").selectedIndex = value;
  picker("time").replaceChildren(...options(), new Option("(row number)", "rowid"));
  picker("time").selectedIndex = time < 0 || time === value ? names.length : time;
}

/** Shows how an ambiguous column is read, or asks. @param {Role} role */
async function offerReadings(role) {
  const readings = await db.readingsOf(picker(role).value, role);
  const options = readings.map(({ label, sql, order = "" }) => {
    const option = new Option(label, sql);
    option.dataset.order = order;
    return option;
  });
  reader(role).replaceChildren(
    ...(options.length === 1 ? [] : [new Option("Choose…", "")]),
    ...options,
  );
  find(`label:has(#${role}-reading)`, HTMLElement).hidden = options.length === 0;
}

async function analyse() {
  const [time, value] = ROLES.map((role) => reader(role).value || picker(role).value);
  const order = reader("time").selectedOptions[0]?.dataset.order;
  [summary, chart, allan].forEach((panel) => panel.show([]));
  series.reset(queries.series(time, value));
  axes = {
    time: picker("time").selectedOptions[0].text,
    value: picker("value").selectedOptions[0].text,
    isClock: kinds[picker("time").selectedIndex] === "time",
    byRow: await db.clockGoesBack(time, order),
  };
  summary.reset(queries.summary);
  chart.reset(queries.chart(axes.byRow, order));
  allan.reset(queries.allan);
  await run(series, summary, chart, allan);
}

/** @param {Panel[]} panels */
async function run(...panels) {
  for (const panel of panels) {
    await panel.run(db, axes);
  }
}

function openExample() {
  const { value, dataset } = example.selectedOptions[0];
  fileInput.value = "";
  open(dataset.credit ?? "", async () => (await fetch(value)).blob());
}

/** @param {File | undefined} chosen */
function openFile(chosen) {
  if (chosen) {
    example.selectedIndex = -1;
    open(`${chosen.name}.`, async () => chosen);
  }
}

for (const role of ROLES) {
  picker(role).onchange = () => {
    reader(role).replaceChildren();
    perform(() => offerReadings(role).then(analyse));
  };
  reader(role).onchange = () => perform(analyse);
}
example.onchange = openExample;
fileInput.onchange = () => openFile(fileInput.files?.[0]);
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  if (event.dataTransfer?.files.length) {
    event.preventDefault();
    fileInput.value = "";
    openFile(event.dataTransfer.files[0]);
  }
};
find("button", HTMLButtonElement, working).onclick = () => {
  restart();
  stopped = true;
  working.hidden = true;
  problem.textContent = "Stopped.";
};
openExample();
