// The plots. style.css has their colours.
import uPlot from "uplot";
import { DAY, clock, duration, number } from "../format.mjs";
import { forwards, longestStep, thin, withinReach } from "./thin.mjs";

/** @typedef {import("./views.mjs").Context} Context */
/** @typedef {(number | null)[][]} Data */

/**
 * @typedef {object} Series
 * @property {Float64Array} times
 * @property {Float64Array} values
 * @property {Uint8Array} marks for each row, the index of its word
 * @property {string[]} words "shift" is drawn as a line, and any other as a dot
 * @property {string} name of the line in the middle of the band
 * @property {Float64Array} middle
 * @property {Float64Array} lower
 * @property {Float64Array} upper
 * @property {number[][]} spans pairs of rows, between which it is shaded
 */

const FEW_ROWS = 150;

/** @param {string} name */
const colour = (name) => getComputedStyle(document.body).getPropertyValue(`--${name}`);
/** @param {number} x */
const orNull = (x) => (Number.isFinite(x) ? x : null);
/** @param {number} x @param {number} start @param {number} length */
const clamp = (x, start, length) => Math.min(Math.max(x, start), start + length);

/** @param {Series} series @param {Context} context @param {number} height */
export function plotSeries(series, { time, value, unit, isClock, report }, height) {
  const { values, marks, words, name, middle, lower, upper, spans } = series;
  const times = forwards(series.times);
  const [from, to] = [times[0], times[times.length - 1]];
  const step = longestStep(times);
  const isTimeOfDay = from >= 0 && series.times.every((time) => time <= 100 * 3600);
  /** @type {number[]} */
  let rows = [];
  /** @param {number} min @param {number} max @returns {Data} */
  function between(min, max) {
    rows = thin({ times, values, marks, step }, min, max);
    return [
      rows.map((row, i) => times[row] ?? (times[rows[i - 1]] + times[rows[i + 1]]) / 2),
      ...[values, middle, lower, upper].map((column) => rows.map((row) => orNull(column[row]))),
    ];
  }

  // The bursts of an idle series are all that there is to see.
  const isWild = words.map(
    (word) => /spike|beyond/.test(word) && !report?.notes.includes("intermittent"),
  );
  /** @type {uPlot.Range.Function} */
  function range(_, min, max) {
    const tame = rows.flatMap((row) => [middle[row], isWild[marks[row]] ? NaN : values[row]]);
    return around(...withinReach(tame, min, max));
  }

  /** @param {uPlot} drawn */
  function drawSpans(drawn) {
    const { ctx, bbox } = drawn;
    ctx.save();
    ctx.fillStyle = colour("incident");
    for (const span of spans) {
      const [left, right] = span.map((row) =>
        clamp(drawn.valToPos(times[row], "x", true), bbox.left, bbox.width),
      );
      ctx.fillRect(left, bbox.top, right - left, bbox.height);
    }
    ctx.restore();
  }

  /** @param {uPlot} drawn */
  function drawMarks(drawn) {
    const { ctx, bbox } = drawn;
    const pixel = devicePixelRatio;
    ctx.save();
    ctx.strokeStyle = colour("shift");
    ctx.lineWidth = 2 * pixel;
    rows.forEach((row, i) => {
      const word = words[marks[row]];
      const x = drawn.valToPos(times[row], "x", true);
      const y = drawn.valToPos(values[row], "y", true);
      const edge = clamp(y, bbox.top, bbox.height);
      const isAlone = [i - 1, i + 1].every((next) => !Number.isFinite(values[rows[next]]));
      if (!(x >= bbox.left - 1 && x <= bbox.left + bbox.width + 1)) {
        return;
      }
      ctx.beginPath();
      ctx.fillStyle = colour(word ? "spike" : "values");
      if (word === "shift") {
        ctx.setLineDash([5 * pixel, 4 * pixel]);
        ctx.moveTo(x, bbox.top);
        ctx.lineTo(x, bbox.top + bbox.height);
        ctx.stroke();
      } else if (Math.abs(y - edge) > 0) {
        const base = edge + 10 * pixel * Math.sign(edge - y);
        ctx.moveTo(x, edge);
        ctx.lineTo(x - 5 * pixel, base);
        ctx.lineTo(x + 5 * pixel, base);
        ctx.fill();
      } else if (word || isAlone || rows.length <= FEW_ROWS) {
        ctx.arc(x, y, (word ? 3.5 : 1.8) * pixel, 0, 2 * Math.PI);
        ctx.fill();
      }
    });
    ctx.restore();
  }

  /** @param {uPlot} drawn @param {number} min @param {number} max */
  const zoom = (drawn, min, max) =>
    drawn.batch(() => {
      drawn.setData(/** @type {uPlot.AlignedData} */ (between(min, max)), false);
      drawn.setScale("x", { min, max });
    });
  const noDots = { show: false };
  return plot(between(from, to), height, {
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    padding: [10, isClock ? 36 : 20, 0, 0],
    scales: { x: { time: isClock }, y: { range } },
    cursor: {
      y: false,
      drag: { setScale: false },
      bind: { dblclick: (drawn) => () => (zoom(drawn, from, to), null) },
    },
    hooks: {
      drawAxes: [drawSpans],
      draw: [drawMarks],
      setSelect: [
        (drawn) => {
          const { left, width } = drawn.select;
          if (width > 3) {
            zoom(drawn, drawn.posToVal(left, "x"), drawn.posToVal(left + width, "x"));
            drawn.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
          }
        },
      ],
    },
    axes: [
      {
        label: isClock ? undefined : time,
        size: isClock ? 50 : 30,
        space: (_, _axis, min, max) =>
          isClock ? (max - min > DAY ? 90 : 70) : 40 + 7 * max.toFixed().length,
        values: (_, ticks, _axis, _space, step) =>
          isClock ? clockTicks(ticks, step, isTimeOfDay) : ticks.map((x) => number(x, step)),
      },
      {
        label: unit || undefined,
        size: fitLabels,
        values: (_, ticks, _axis, _space, step) => ticks.map((y) => number(y, step)),
      },
    ],
    series: [
      {
        label: time,
        value: legend((x) => (isClock ? clock(x, x % 1 ? 0 : 1, isTimeOfDay) : String(x))),
      },
      { label: value, stroke: colour("values"), value: legend(String), points: noDots },
      {
        label: name,
        stroke: colour("level"),
        width: 2,
        value: legend((x) => number(x, report?.sigma || x)),
        points: noDots,
      },
    ],
  });
}

/** A day is named once. @param {number[]} ticks @param {number} step @param {boolean} isTimeOfDay */
function clockTicks(ticks, step, isTimeOfDay) {
  const labels = ticks.map((x) => clock(x, step, isTimeOfDay).split("\n"));
  return labels.map(([time, day], i) =>
    day && day !== labels[i - 1]?.[1] ? `${time}\n${day}` : time,
  );
}

/** uPlot's own range would hide small changes of a large value. @param {number} min @param {number} max @returns {uPlot.Range.MinMax} */
function around(min, max) {
  const margin = Math.max((max - min) / 15, Math.abs(max) * 1e-13) || 1;
  return min === max
    ? [min - Math.max(margin, 1), max + Math.max(margin, 1)]
    : [min - margin, max + margin];
}

/** @param {Data} data tau, the deviation and its limits @param {Context} context */
export const plotAllan = (data, { isClock, unit, timeUnit }) => {
  const tau = isClock ? duration : number;
  return plot(data, 260, {
    scales: {
      x: { time: false, distr: 3, range: (_, min, max) => [min / 1.2, max * 1.2] },
      y: { distr: 3 },
    },
    axes: [
      {
        label: `averaging time τ${timeUnit && ` (${timeUnit})`}`,
        size: 30,
        splits: () => Array.from(data[0], Number),
        filter: everyFew,
        values: (_, ticks) => ticks.map((x) => x && tau(x)),
      },
      {
        label: unit || undefined,
        size: fitLabels,
        values: (_, ticks) => ticks.map((y) => y && number(y)),
      },
    ],
    series: [
      { label: "τ", value: legend(tau) },
      { label: "deviation", stroke: colour("level"), width: 2, value: legend(number) },
    ],
  });
};

/** @param {(x: number) => string} format @returns {uPlot.Series.Value} */
const legend = (format) => (_, x) => (x === null ? "–" : format(x));

/** @type {uPlot.Axis.Size} */
const fitLabels = (_, labels) =>
  20 + 7 * Math.max(...(labels ?? [""]).map((label) => label?.length ?? 0));

/** @type {uPlot.Axis.Filter} */
const everyFew = ({ width }, ticks) =>
  ticks.map((tick, i) => (i % Math.ceil((ticks.length * 90) / width) ? null : tick));

/**
 * A plot as wide as its place, whose last two columns bound a shaded band.
 * @param {Data} data @param {number} height @param {Omit<uPlot.Options, "width" | "height">} options
 */
function plot(data, height, options) {
  const limit = { class: "limit", stroke: colour("band"), points: { show: false } };
  const figure = document.createElement("figure");
  /** @type {uPlot | undefined} */
  let drawn;
  const observer = new ResizeObserver(() => {
    const size = { width: figure.clientWidth, height };
    if (!figure.isConnected) {
      observer.disconnect();
      drawn?.destroy();
    } else if (!drawn) {
      const series = [...options.series, limit, limit];
      const bands = [
        {
          series: /** @type {uPlot.Band.Bounds} */ ([data.length - 1, data.length - 2]),
          fill: colour("band"),
        },
      ];
      const axes = options.axes?.map((axis) => ({
        labelSize: 20,
        labelFont: "12px system-ui",
        grid: { stroke: colour("grid"), width: 1 },
        ...axis,
      }));
      drawn = new uPlot(
        { ...options, ...size, axes, series, bands },
        /** @type {uPlot.AlignedData} */ (data),
        figure,
      );
    } else if (size.width !== drawn.width) {
      drawn.setSize(size);
    }
  });
  observer.observe(figure);
  return figure;
}
