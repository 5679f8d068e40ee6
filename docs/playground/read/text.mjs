// The rows of a text: its encoding and its separator.
import Papa from "papaparse";
import { best } from "../choices.mjs";
import { HEAD_ROWS, findLayout, isFilled } from "./layout.mjs";

/** @typedef {import("../cells.mjs").Cells} Cells */
/** @typedef {{ label: string, delimiter: string, spaces?: RegExp }} Separator */
/** @typedef {ReturnType<typeof tryOn>} Trial */

const HEAD_CHARACTERS = 1_000_000;

/** @type {Separator} */
const NONE = { label: "none: one column", delimiter: "\0" };
/** Commas and spaces come last, since numbers and dates have them too. @type {Separator[]} */
const SEPARATORS = [
  { label: "tabs", delimiter: "\t" },
  { label: "semicolons", delimiter: ";" },
  { label: "bars", delimiter: "|" },
  { label: "commas", delimiter: "," },
  {
    label: "spaces",
    delimiter: "\t",
    spaces: /[ \t]+(?![ ([])(?=(?:[^"\n]*"[^"\n]*")*[^"\n]*$)/gm,
  },
  { label: "wide spaces", delimiter: "\t", spaces: /[ \t]{2,}/g },
];

/** @param {Uint8Array} bytes @param {Cells} cells @param {import("../choices.mjs").Choices} choices */
export function openText(bytes, cells, choices) {
  const { text: written, encoding } = decode(bytes);
  const text = written.normalize(); // an accent can be written in two ways
  const head = text.slice(0, HEAD_CHARACTERS).split("\n", HEAD_ROWS).join("\n");
  const whole = tryOn(head, NONE, cells);
  const splits = SEPARATORS.filter(({ delimiter, spaces }) =>
    head.includes(spaces ? " " : delimiter),
  )
    .map((separator) => tryOn(head, separator, cells))
    .filter(({ layout }) => layout.kinds.length > 1);
  const trials = [...splits, whole];
  const chosen = trials.find(({ separator }) => separator.label === choices.separator);
  const likely = chosen ? [chosen] : likelySplits(splits, whole, cells);
  const { separator, rows, layout } = likely[0];

  const remarks = [];
  if (encoding === "windows-1252") {
    remarks.push({ text: "It is not Unicode, and was read as Windows-1252." });
  }
  const example = layout.body[0]?.join(" ");
  const labels = (/** @type {Trial[]} */ list) => list.map(({ separator }) => separator.label);
  const question = {
    text: `What separates the cells in “${whole.layout.body[0]}”?`,
    answers: labels(likely),
  };
  const control = {
    key: "separator",
    label: "Separator",
    options: labels(trials),
    chosen: separator.label,
  };
  const isPlain =
    encoding === "utf-8" &&
    text === written &&
    !separator.spaces &&
    separator !== NONE &&
    !layout.body.flat().some((cell) => cell !== cell.trim());
  return {
    /** @type {import("./file.mjs").Grid} */
    grid: {
      head: rows,
      forEach: (take) => parse(text, separator, take),
      separator: isPlain && example && bytes.includes(10) ? separator.delimiter : undefined,
    },
    controls: [likely.length > 1 ? { ...control, question } : control],
    remarks,
  };
}

/** @param {Uint8Array} bytes */
function decode(bytes) {
  // UTF-16 begins with its byte-order mark, or else with a letter that has one zero byte.
  const [first, second] = bytes;
  let encoding =
    first === 0xff || second === 0
      ? "utf-16le"
      : first === 0xfe || first === 0
        ? "utf-16be"
        : "utf-8";
  let text;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    encoding = "windows-1252";
    text = new TextDecoder(encoding).decode(bytes);
  }
  // A note can hold a NUL, and a logger that lost power leaves a run of them.
  const start = text.slice(0, 4096);
  if (Number(start.match(/[^\P{Cc}\s]+/gu)?.length) > start.length / 50 && start.includes("\0")) {
    throw new Error("This is not text, an .xlsx workbook or a SQLite database. Save it as CSV.");
  }
  text = text.replaceAll("\0", "");
  if (!isFilled(text)) {
    throw new Error("The file is empty.");
  }
  const closingFence = /\n```$/; // of cells that were copied from Markdown
  return { text: text.replace(/\r\n?/g, "\n").trimEnd().replace(closingFence, ""), encoding };
}

/** @param {string} text @param {Separator} separator */
const delimited = (text, { delimiter, spaces }) =>
  spaces ? text.replace(/^[#%]?[ \t]+|(?<![ \t])[ \t]+$/gm, "").replace(spaces, delimiter) : text;

/** @param {string} text @param {Separator} separator @param {(row: string[], share: number) => void} take */
function parse(text, separator, take) {
  const input = delimited(text, separator);
  let rowNumber = 0;
  Papa.parse(input, {
    delimiter: separator.delimiter,
    newline: "\n",
    fastMode: false, // it splits the whole text at once, which is slower
    step(/** @type {Papa.ParseStepResult<string[]>} */ { data, errors, meta }) {
      rowNumber++;
      if (errors.length) {
        throw new Error(`Row ${rowNumber}: ${errors[0].message}.`);
      }
      take(data, meta.cursor / input.length);
    },
  });
}

/** The table that there would be with this separator. @param {string} head @param {Separator} separator @param {Cells} cells */
function tryOn(head, separator, cells) {
  /** @type {string[][]} */
  const rows = Papa.parse(delimited(head, separator), {
    delimiter: separator.delimiter,
    newline: "\n",
  }).data;
  return { separator, rows, layout: findLayout(rows, cells, {}) };
}

/**
 * The separator is the first that gives each column a name, or else the one that puts most digits
 * into numbers and times. Where the text leaves a doubt, the other reading follows.
 * @param {Trial[]} splits @param {Trial} whole @param {Cells} cells
 */
function likelySplits(splits, whole, cells) {
  /** @param {Trial} trial */
  const digits = ({ layout }) => layout.digits;
  // A label such as "Site 2" has digits too, so spaces must find clearly more.
  const most = best([...splits, whole], (trial) => {
    const isNamed = trial !== whole && trial.layout.isNamed;
    return digits(trial) * (trial.separator.spaces && !isNamed ? 0.9 : 1) + Number(isNamed) / 2;
  });
  const split =
    splits.find(({ separator, layout }) => !separator.spaces && layout.isNamed && layout.digits) ??
    most;
  if (split === whole || digits(whole) < 0.9 * digits(split)) {
    return [split];
  }
  // Each line is one number, such as 20,04, or else two.
  const { body, isNamed } = split.layout;
  if (body.some((row) => /^0\d/.test(row[1] ?? ""))) {
    return [whole];
  }
  const firsts = body.map(([cell]) => cells.read(cell).number ?? NaN);
  if (body.every((row, i) => row.length > 1 && !(firsts[i] <= firsts[i - 1]))) {
    return isNamed || whole.layout.kinds[0] !== "number" ? [split] : [split, whole];
  }

  return isNamed ? [split] : whole.layout.isNamed ? [whole] : [whole, split];
}
