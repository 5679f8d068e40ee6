// The worker, the tasks that wait for it, and their progress.
import { proxy, wrap } from "comlink";
import { find } from "./show/dom.mjs";

const working = find("#working", HTMLElement);
const label = find("span", HTMLElement, working);
const bar = find("progress", HTMLProgressElement, working);

export class Session {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {import("comlink").Remote<import("./worker.mjs").Api> | undefined} */
  #db;
  #lastTask = Promise.resolve();
  #onError;

  /** @param {() => void} onError */
  constructor(onError) {
    this.#onError = onError;
  }

  get db() {
    if (!this.#db) {
      this.#worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
      this.#worker.onerror = this.#onError;
      this.#db = wrap(this.#worker);
    }
    return this.#db;
  }

  get isBusy() {
    return !working.hidden;
  }

  /** Ending its worker stops any work at once. The tasks that wait for it never resume. */
  restart() {
    this.#worker?.terminate();
    this.#db = undefined;
    this.#lastTask = Promise.resolve();
    working.hidden = true;
  }

  /** @param {() => Promise<void>} task one that does not fail */
  enqueue(task) {
    working.hidden = false;
    const done = this.#lastTask.then(task).then(() => {
      working.hidden ||= this.#lastTask === done;
    });
    this.#lastTask = done;
  }

  /** Names a step, and gives the worker a way to tell how far it is. @param {string} name */
  step(name, total = 1) {
    label.textContent = `${name}…`;
    bar.removeAttribute("value");
    return proxy((/** @type {number} */ done) => {
      bar.value = done / total;
    });
  }
}
