import { find, messageOf } from "./dom.mjs";
import { drawTable } from "./views.mjs";

/** A section of the page with a query that can be edited, and its result or its error. */
export class Panel {
  /** @param {string} id @param {() => void} onRun @param {import("./views.mjs").View} [view] */
  constructor(id, onRun, view) {
    const section = find(id, HTMLElement);
    section.append(find("#panel", HTMLTemplateElement).content.cloneNode(true));
    this.view = view;
    this.editor = find("textarea", HTMLTextAreaElement, section);
    this.alert = find("[role=alert]", HTMLElement, section);
    this.result = find(".result", HTMLElement, section);
    find("[name=run]", HTMLButtonElement, section).onclick = onRun;
    const copy = find("[name=copy]", HTMLButtonElement, section);
    copy.onclick = async () => {
      await navigator.clipboard.writeText(this.editor.value);
      copy.textContent = "Copied";
      setTimeout(() => (copy.textContent = "Copy"), 1500);
    };
  }

  /** @param {string} sql */
  reset(sql) {
    this.editor.value = sql;
    this.editor.rows = sql.split("\n").length + 1;
    this.show([]);
  }

  /** @param {HTMLElement[]} elements @param {string} [problem] */
  show(elements, problem = "") {
    this.result.replaceChildren(...elements);
    this.alert.textContent = problem;
  }

  /** @param {import("./page.mjs").Database} db @param {import("./views.mjs").Axes} axes */
  async run(db, axes) {
    try {
      const result = await db.query(this.editor.value);
      const view = this.view?.columns === result.names.join() ? this.view : undefined;
      this.show(view ? view.draw(result, axes) : drawTable(result));
    } catch (error) {
      this.show([], messageOf(error));
    }
  }
}
