// The two plots.
import uPlot from "uplot";
import { clock, duration, number } from "./format.mjs";

/** @typedef {import("./views.mjs").Axes} Axes */
/** @typedef {((number | null)[] | Float64Array)[]} Data */

const HEIGHT = 260;
const BLUE = "#1f5fbf";
const SHADE = "#1f5fbf22";
const GREY = "#7b8696";
const MAX_DOTS = 2000; // more would be slow, and hide the line

/**
 * @param {Data} data the time, value, mean and limits
 * @param {number[]} dots the rows that get a dot
 * @param {Axes} axes
 */
export const plotChart = (data, dots, { time, value, isClock, byRow }) => {
  const asClock = isClock && !byRow;
  return plot(data, {
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    scales: { x: { time: asClock } },
    axes: [
      {
        space: (_, _axis, _min, max) => (asClock ? 90 : 50 + 7 * max.toFixed().length),
        values: (_, ticks, _axis, _space, step) =>
          ticks.map((x) => (asClock ? clock(x, step) : number(x, step))),
      },
      {
        size: fitLabels,
        values: (_, ticks, _axis, _space, step) => ticks.map((y) => number(y, step)),
      },
    ],
    series: [
      {
        label: byRow ? "row" : time,
        value: legend((x) => (asClock ? clock(x, x % 1 ? 0 : 1) : String(x))),
      },
      {
        label: value,
        stroke: BLUE,
        value: legend(String),
        points: { show: false, fill: BLUE, filter: dots.length <= MAX_DOTS ? () => dots : null },
      },
      {
        label: "mean",
        stroke: GREY,
        dash: [6, 6],
        value: legend((x) => number(x, x / 1000)),
        points: { show: false },
      },
    ],
  });
};

/** @param {Data} data tau, the deviation and its limits @param {Axes} axes */
export const plotAllan = (data, { isClock }) => {
  const tau = isClock ? duration : number;
  return plot(data, {
    scales: {
      x: { time: false, distr: 3, range: (_, min, max) => [min / 1.2, max * 1.2] },
      y: { distr: 3 },
    },
    axes: [
      {
        splits: () => Array.from(data[0], Number),
        filter: everyFew,
        values: (_, ticks) => ticks.map((x) => x && tau(x)),
      },
      { size: fitLabels, values: (_, ticks) => ticks.map((y) => y && number(y)) },
    ],
    series: [
      { label: "τ", value: legend(tau) },
      { label: "deviation", stroke: BLUE, width: 2, value: legend(number) },
    ],
  });
};

/** @param {(x: number) => string} format @returns {uPlot.Series.Value} */
const legend = (format) => (_, x) => (x === null ? "–" : format(x));

/** @type {uPlot.Axis.Size} */
const fitLabels = (_, labels) =>
  25 + 7 * Math.max(...(labels ?? [""]).map((label) => label?.length ?? 0));

/** @type {uPlot.Axis.Filter} */
const everyFew = ({ width }, ticks) =>
  ticks.map((tick, i) => (i % Math.ceil((ticks.length * 90) / width) ? null : tick));

/**
 * A plot as wide as its place, whose last two columns bound a shaded band.
 * @param {Data} data @param {Omit<uPlot.Options, "width" | "height">} options
 */
function plot(data, options) {
  const limit = { class: "limit", stroke: SHADE, points: { show: false } };
  const figure = document.createElement("div");
  /** @type {uPlot | undefined} */
  let drawn;
  const observer = new ResizeObserver(() => {
    const size = { width: figure.clientWidth, height: HEIGHT };
    if (!figure.isConnected) {
      observer.disconnect();
      drawn?.destroy();
    } else if (!drawn) {
      const series = [...options.series, limit, limit];
      const bands = [
        {
          series: /** @type {uPlot.Band.Bounds} */ ([data.length - 1, data.length - 2]),
          fill: SHADE,
        },
      ];
      drawn = new uPlot(
        { ...options, ...size, series, bands },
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
