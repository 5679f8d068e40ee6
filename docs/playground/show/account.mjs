// What was chosen and left out, each with the means to change it.
import { signed } from "../format.mjs";
import { button, element, find, table } from "./dom.mjs";

/** @typedef {import("../choices.mjs").Choices} Choices */
/** @typedef {(change: Choices) => void} Choose */

/** @param {import("../choices.mjs").Account[]} accounts @param {Choose} choose */
export function showAccount(accounts, choose) {
  const controls = accounts.flatMap(({ controls }) => controls);
  const remarks = accounts.toReversed().flatMap(({ remarks }) => remarks);
  const focused = document.activeElement?.id;

  const pickers = controls.map(({ key, label, options, chosen }) => {
    const select = element(
      "select",
      options.map((value) => element("option", value, { value })),
    );
    select.id = key;
    select.value = chosen ?? "";
    select.onchange = () => choose({ [key]: select.value });
    return element("label", [label, select]);
  });
  find("#controls", HTMLElement).replaceChildren(...pickers);
  document.getElementById(focused ?? "")?.focus();

  find("#remarks", HTMLElement).replaceChildren(
    ...remarks.map(({ text, change }) =>
      element(
        "li",
        change ? [text, " ", button(change.label, () => choose(change.choices))] : text,
      ),
    ),
  );
  find("#questions", HTMLElement).replaceChildren(
    ...controls.flatMap(({ key, question, chosen }) => {
      if (!question) {
        return [];
      }
      const meanwhile = chosen
        ? ` Until you say, the page takes “${chosen}”.`
        : " The report waits for your answer.";
      const answers = question.answers.map((answer) =>
        button(answer, () => choose({ [key]: answer })),
      );
      return [element("p", [element("span", question.text + meanwhile), ...answers])];
    }),
  );
}

/**
 * Asks about a reading that failed its test. To name its columns is to answer.
 * @param {import("../choose/plan.mjs").Plan} plan @param {Choose} choose
 */
export function askAboutReading({ doubt, controls }, choose) {
  if (!doubt) {
    return;
  }
  const roles = controls.filter(({ key }) => ["time", "value", "by"].includes(key));
  const answer = Object.fromEntries(roles.map(({ key, chosen }) => [key, chosen]));
  const question = `${doubt.text} Which columns hold the time, the value and the series? Choose them under “How it was read”.`;
  find("#questions", HTMLElement).append(
    element("p", [
      element("span", question),
      button("They are right as they are", () => choose(answer)),
    ]),
    element("section", [element("h2", "The first rows"), table(doubt.names, doubt.rows)]),
  );
}

/** @param {number[]} codes @param {Choices} choices @param {Choose} choose */
export function offerCodes(codes, choices, choose) {
  find("#offers", HTMLElement).replaceChildren(
    ...codes.map((code) =>
      element("p", [
        element(
          "span",
          `${signed(code)} is far from the other values, and may be a code for “no reading”.`,
        ),
        button(`Treat ${signed(code)} as missing`, () =>
          choose({ codes: [choices.codes ?? [], code].flat().join() }),
        ),
      ]),
    ),
  );
}
