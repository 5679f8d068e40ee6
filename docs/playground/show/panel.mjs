import { count } from "../format.mjs";
import { explained, find, messageOf, paragraph, table } from "./dom.mjs";

/** @typedef {import("../query/results.mjs").Result} Result */

const TABLE_ROWS = 100;
const FAILURE = "These rows give no result. Are the right columns chosen under “How it was read”?";

/** A section of the page with a query that can be edited, and its result or its error. */
export class Panel {
  /**
   * @param {string} id @param {Record<"run" | "save", (panel: Panel) => void>} actions
   * @param {import("./views.mjs").View} [view]
   */
  constructor(id, actions, view) {
    this.section = find(id, HTMLElement);
    this.task = this.section.dataset.task ?? "";
    this.view = view;
    const place = this.section.querySelector(".place") ?? this.section;
    place.prepend(...place.children, find("#panel", HTMLTemplateElement).content.cloneNode(true));
    this.editor = find("textarea", HTMLTextAreaElement, this.section);
    this.alert = find("[role=alert]", HTMLElement, this.section);
    this.result = find(".result", HTMLElement, this.section);
    find("footer summary", HTMLElement, this.section).append(this.section.dataset.of ?? "");
    /** @param {string} name */
    const button = (name) => find(`[name=${name}]`, HTMLButtonElement, this.section);
    button("run").onclick = () => actions.run(this);
    button("save").onclick = () => actions.save(this);
    button("copy").onclick = async () => {
      await navigator.clipboard.writeText(this.sql);
      button("copy").textContent = "Copied";
      setTimeout(() => (button("copy").textContent = "Copy"), 1500);
    };
  }

  get sql() {
    return this.editor.value;
  }

  set sql(sql) {
    this.editor.value = this.editor.defaultValue = sql;
    this.editor.rows = sql.split("\n").length + 1;
  }

  get isEdited() {
    return this.editor.value !== this.editor.defaultValue;
  }

  /** Sets the query, unless the person has written another. @param {string} sql */
  propose(sql) {
    if (!this.isEdited) {
      this.sql = sql;
    }
  }

  clear() {
    this.#show([]);
    this.section.classList.add("waiting");
  }

  /** A query with other columns than the view draws is shown as a table. @param {Result} result @param {import("./views.mjs").Context} context */
  draw(result, context) {
    const view = this.view?.columns === result.names.join() ? this.view : undefined;
    this.#show(view ? view.draw(result, context) : drawTable(result));
  }

  /** SQLite's own words are for someone who wrote the SQL. @param {unknown} error */
  fail(error) {
    const plainly = this.section.dataset.failure ?? FAILURE;
    this.#show([], this.isEdited ? [messageOf(error)] : explained(plainly, error));
  }

  /** @param {HTMLElement[]} elements @param {(Node | string)[]} problem */
  #show(elements, problem = []) {
    /** @param {HTMLElement} element */
    const isAdvice = (element) => element.className === "advice";
    this.result.replaceChildren(...elements.filter((element) => !isAdvice(element)));
    this.section.querySelector(".advice")?.remove();
    this.editor.before(...elements.filter(isAdvice));
    this.alert.replaceChildren(...problem);
    this.section.classList.remove("waiting");
  }
}

/** @param {Result} result */
function drawTable({ names, head, length }) {
  const rows = head
    .slice(0, TABLE_ROWS)
    .map((row) => row.map((cell) => String(cell ?? "NULL").slice(0, 2000)));
  const more = length > TABLE_ROWS ? `The first ${TABLE_ROWS} of ${count(length)} rows.` : "";
  return [table(names, rows), paragraph(more)];
}
