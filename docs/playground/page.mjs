// Connects the controls to the database in the worker, and its results to the panels.
import { FILE_KEYS, amend } from "./choices.mjs";
import { plural } from "./format.mjs";
import * as queries from "./query/queries.mjs";
import { Session } from "./session.mjs";
import { askAboutReading, offerCodes, showAccount } from "./show/account.mjs";
import { button, download, element, explained, find } from "./show/dom.mjs";
import { isSteady } from "./show/findings.mjs";
import { Panel } from "./show/panel.mjs";
import * as report from "./show/report.mjs";
import * as views from "./show/views.mjs";

/** @typedef {import("./choices.mjs").Choices} Choices */
/** @typedef {import("./query/results.mjs").Result} Result */

const UNREADABLE = "The page cannot read this. It may be damaged: try saving it as CSV.";

const fileInput = find("#file", HTMLInputElement);
const example = find("#example", HTMLSelectElement);
const about = find("#about", HTMLElement);
const problem = find("#problem", HTMLElement);
const main = find("main", HTMLElement);

const actions = {
  run(/** @type {Panel} */ panel) {
    overview = undefined;
    perform(() => (panel === panels.views ? runAll() : run(panel)));
  },
  save(/** @type {Panel} */ panel) {
    const isFit = panel === panels.picture && !panel.isEdited;
    save(isFit ? queries.rows(isLong()) : panel.sql, `${panel.section.id}.csv`);
  },
};
const panels = {
  views: new Panel("#reading", actions),
  report: new Panel("#report", actions, report.text),
  picture: new Panel("#picture", actions, report.picture),
  overview: new Panel("#overview", actions, report.overview),
  chart: new Panel("#chart", actions, views.chart),
  allan: new Panel("#allan", actions, views.allan),
  summary: new Panel("#summary", actions, views.summary),
};
const session = new Session(() => (problem.textContent = "The database could not start."));

/** @type {{ title: string, file: Promise<File>, names?: DOMStringMap }} */
let source;
/** @type {Choices} */
let choices = {};
/** What the worker has read, if it has. @type {Awaited<ReturnType<Session["db"]["open"]>> | undefined} */
let table;
/** @type {views.Context} */
let context;
/** It is the same whichever series is open, and slow to make. @type {Result | undefined} */
let overview;
/** A worker that was stopped has lost its views. */
let hasViews = false;

/** @param {() => Promise<unknown>} task */
function perform(task) {
  session.enqueue(async () => {
    problem.textContent = "";
    try {
      const opened = source;
      const file = await opened.file;
      if (opened !== source) {
        return;
      }
      table ??= await session.db.open(file, choices, session.step("Reading the file", 1));
      await task();
    } catch (error) {
      // The page's own refusals are plain Errors, which say what to do.
      const isRefusal = error instanceof Error && error.name === "Error";
      problem.replaceChildren(...(isRefusal ? [error.message] : explained(UNREADABLE, error)));
    }
  });
}

function restart() {
  session.restart();
  table = undefined;
  hasViews = false;
}

/** @param {Choices} change */
function choose(change) {
  choices = amend(choices, change);
  overview = "open" in change ? overview : undefined;
  if (session.isBusy || Object.keys(change).some((key) => FILE_KEYS.includes(key))) {
    restart();
  }
  clearResults();
  perform(analyse);
}

function clearResults() {
  Object.values(panels).forEach((panel) => panel.clear());
  offerCodes([], choices, choose);
}

async function analyse() {
  const read = /** @type {NonNullable<typeof table>} */ (table);
  about.textContent = `${source.title}: ${plural(read.rowCount, "row")}.`;
  find("#shell", HTMLElement).textContent = read.shell;
  session.step("Choosing the columns");
  // If there is no plan, another sheet or header may still give one.
  const plan = await session.db.plan(choices).catch((error) => {
    showAccount([read], choose);
    main.hidden = false;
    throw error;
  });
  showAccount([plan, read], choose);
  askAboutReading(plan, choose);
  const remarks = plan.remarks.length + read.remarks.length;
  if (remarks) {
    about.append(
      " ",
      element("a", `${plural(remarks, "remark")} on reading it`, { href: "#reading" }),
    );
  }
  main.hidden = false;
  if (!plan.sql.x) {
    return;
  }
  context = { ...plan, ...source.names, choose };
  panels.views.sql = queries.views(plan.sql);
  panels.report.sql = queries.report;
  panels.picture.sql = queries.picture(false);
  panels.overview.sql = plan.sql.series ? queries.overview : "";
  panels.chart.sql = queries.chart(false, true);
  panels.allan.sql = queries.allan;
  panels.summary.sql = queries.summary;
  await runAll();
}

function isLong() {
  const { n = 0, missing = 0 } = context.report ?? {};
  return n + missing > queries.MOST_FITTED_ROWS;
}

async function runAll() {
  context.report = undefined;
  Object.values(panels).forEach((panel) => panel !== panels.views && panel.clear());
  for (const panel of Object.values(panels).filter(({ sql }) => sql)) {
    const result = await run(panel);
    if (panel === panels.views && !result) {
      return;
    }
    if (panel === panels.report && context.report) {
      panels.picture.propose(queries.picture(isLong()));
      panels.chart.propose(queries.chart(isLong(), isSteady(context.report)));
    }
    if (panel === panels.picture && result?.names.join() === report.picture.columns) {
      const values = result.numbers[result.names.indexOf("x")];
      offerCodes(await session.db.likelyCodes(values), choices, choose);
    }
  }
}

/** @param {Panel} panel */
async function run(panel) {
  try {
    await (panel === panels.views || restoreViews());
    const query = () => session.db.query(panel.sql, session.step(panel.task, table?.rowCount));
    const result = panel === panels.overview ? (overview ??= await query()) : await query();
    hasViews = true;
    panel.draw(result, context);
    return result;
  } catch (error) {
    panel.fail(error);
  }
}

async function restoreViews() {
  if (!hasViews) {
    await session.db.query(panels.views.sql, session.step(panels.views.task));
    hasViews = true;
  }
}

/** @param {string} sql @param {string} name */
function save(sql, name) {
  perform(async () => {
    await restoreViews();
    download(await session.db.csv(sql, session.step("Saving", table?.rowCount)), name);
  });
}

function savePicture() {
  perform(async () => {
    await restoreViews();
    const sql = queries.svg(report.titleOf(context));
    const { head } = await session.db.query(sql, session.step("Drawing the picture"));
    download(new Blob([String(head[0][0])], { type: "image/svg+xml" }), "picture.svg");
  });
}

/** @param {typeof source} opened */
function open(opened) {
  [source, choices, overview] = [opened, {}, undefined];
  restart();
  clearResults();
  main.hidden = true;
  about.textContent = source.title;
  perform(analyse);
}

function openExample() {
  const { value: name, dataset } = example.selectedOptions[0];
  const { credit = "", ...names } = dataset;
  const file = fetch(name).then(async (response) => new File([await response.blob()], name));
  open({ title: credit, file, names });
}

/** @param {File | undefined} file */
function openFile(file, title = file?.name ?? "") {
  if (file) {
    example.selectedIndex = 0;
    open({ title, file: Promise.resolve(file) });
  }
}

example.onchange = openExample;
fileInput.onclick = () => (fileInput.value = ""); // or the same file could not be opened again
fileInput.onchange = () => openFile(fileInput.files?.[0]);
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  if (event.dataTransfer?.files.length) {
    event.preventDefault();
    openFile(event.dataTransfer.files[0]);
  }
};
document.onpaste = (event) => {
  if (event.clipboardData && !(event.target instanceof HTMLTextAreaElement)) {
    event.preventDefault();
    const text = event.clipboardData.getData("text/plain");
    const [file] = event.clipboardData.files;
    // A spreadsheet also copies a picture of its cells, and a file manager the name of its file.
    return text && text !== file?.name
      ? openFile(new File([text], "pasted.txt"), "Pasted cells")
      : openFile(file);
  }
};
find("#save-table", HTMLButtonElement).onclick = () => save("SELECT * FROM data", "data.csv");
find(".saves", HTMLElement, panels.picture.section).prepend(button("Save picture", savePicture));
find("#working button", HTMLButtonElement).onclick = () => {
  restart();
  problem.replaceChildren(
    "Stopped. ",
    button("Start again", () => choose({})),
  );
};
openExample();
