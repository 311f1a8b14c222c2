// The look that all charts share, as ECharts options in the current theme. Colours are named as in style.css.
import { fixed } from "./format.js";
import { themeColour } from "./theme.js";

/** A line through fewer points than this is easy to miss, so its points are marked. */
const MIN_POINTS_FOR_PLAIN_LINE = 3;

/** Any further properties are ECharts options of the series. */
export function lineSeries({ name, colour, data, ...options }) {
  return {
    name,
    type: "line",
    data,
    showSymbol: data.length < MIN_POINTS_FOR_PLAIN_LINE,
    color: themeColour(colour),
    lineStyle: { width: 1.6 },
    emphasis: { disabled: true },
    ...options,
  };
}

/** Any further properties are ECharts options of the series. */
export function scatterSeries({ name, colour, data, ...options }) {
  return {
    name,
    type: "scatter",
    data,
    color: themeColour(colour),
    symbolSize: 9,
    ...options,
  };
}

/** A chart over time, with a slider below it to zoom by. The wheel zooms only with Ctrl, so the page still scrolls. */
export function timeChartOptions({ series, includesZero = false }) {
  const options = chartOptions({ xAxis: { type: "time" }, series, includesZero });
  const slider = {
    type: "slider",
    show: series.some((line) => line.data.length > 1),
    height: 16,
    bottom: 10,
    showDetail: false,
    brushSelect: false,
    borderColor: themeColour("line"),
  };
  const gestures = { type: "inside", zoomOnMouseWheel: "ctrl", moveOnMouseMove: false };
  return { ...options, grid: { ...options.grid, bottom: 56 }, dataZoom: [slider, gestures] };
}

/** The options of a whole chart. `xAxis` and `tooltip` add to the shared style. */
export function chartOptions({ xAxis, series, tooltip = {}, includesZero = false }) {
  // An axis's name needs a line of its own below the labels.
  const bottomMargin = xAxis.name ? 46 : 30;
  return {
    useUTC: true,
    animation: false,
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
    grid: { left: 52, right: 22, top: 40, bottom: bottomMargin },
    legend: legendStyle(),
    tooltip: { ...tooltipStyle(), ...tooltip },
    xAxis: { ...horizontalAxisStyle(), ...xAxis },
    yAxis: { ...axisStyle(), type: "value", ...(includesZero ? {} : fittedScale()) },
    series,
  };
}

/** An axis that fits its data, but spans a few basis points even when the values differ only by rounding. */
function fittedScale() {
  const isFlat = ({ min, max }) => max - min < 1;
  return {
    scale: true,
    min: (extent) => (isFlat(extent) ? Math.floor(extent.min) - 1 : null),
    max: (extent) => (isFlat(extent) ? Math.ceil(extent.max) + 1 : null),
  };
}

function legendStyle() {
  return {
    type: "scroll",
    top: 8,
    right: 14,
    pageTextStyle: { color: themeColour("muted") },
    textStyle: { color: themeColour("muted") },
    itemWidth: 14,
    itemHeight: 8,
  };
}

function tooltipStyle() {
  return {
    // Tooltips are drawn on the canvas, where a bond's id cannot become markup.
    renderMode: "richText",
    trigger: "axis",
    confine: true,
    valueFormatter: (value) => fixed(value),
    backgroundColor: themeColour("card"),
    borderColor: themeColour("line"),
    textStyle: { color: themeColour("text") },
  };
}

function axisStyle() {
  return {
    axisLabel: { color: themeColour("muted"), hideOverlap: true },
    axisLine: { lineStyle: { color: themeColour("line") } },
    splitLine: { lineStyle: { color: themeColour("line") } },
    nameTextStyle: { color: themeColour("muted") },
  };
}

function horizontalAxisStyle() {
  return {
    ...axisStyle(),
    splitLine: { show: false },
    nameLocation: "middle",
    nameGap: 26,
  };
}
