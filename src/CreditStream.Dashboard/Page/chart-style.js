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
    yAxis: { ...axisStyle(), type: "value", scale: !includesZero },
    series,
  };
}

function legendStyle() {
  return {
    top: 8,
    right: 14,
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
