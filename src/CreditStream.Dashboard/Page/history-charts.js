// The ECharts options for an issuer's charts over time.
import { isOpen } from "./alerts.js";
import { lineSeries, timeChartOptions } from "./chart-style.js";
import { themeColour } from "./theme.js";

/** With the strategy "all", even a negative liquidity spread is stacked on the default intensity. */
const STACKED_AREA = { stack: "total", stackStrategy: "all", areaStyle: { opacity: 0.22 } };

/** Daily calibration changes the parameters often, and more marks than this are faded so as not to hide the chart. */
const MAX_SOLID_MARKS = 5;

/** The non-default spread with alerts shaded, and any other lines, each a `{ name, colour, data }`. */
export function comparisonChartOptions(name, history, alerts, overlays) {
  const own = lineSeries({
    name,
    colour: "liquidity",
    data: timeSeries(history, "non_default_bp"),
    markArea: alertShading(history, alerts),
  });
  return timeChartOptions({ series: [own, ...overlays.map(lineSeries)] });
}

/** The liquidity spread stacked on the default intensity, with the periods of alerts shaded. */
export function intensityChartOptions(history, alerts) {
  const defaultIntensity = lineSeries({
    name: "Default",
    colour: "default",
    data: timeSeries(history, "default_intensity_bp"),
    markLine: parameterMarks(history),
    ...STACKED_AREA,
  });
  const liquiditySpread = lineSeries({
    name: "Liquidity",
    colour: "liquidity",
    data: timeSeries(history, "liquidity_spread_bp"),
    ...STACKED_AREA,
    markArea: alertShading(history, alerts),
  });
  return timeChartOptions({ series: [defaultIntensity, liquiditySpread], includesZero: true });
}

/** The five-year bond spread beside the adjusted and the quoted CDS premium. */
export function spreadChartOptions(history) {
  const bondSpread = lineSeries({
    name: "Bond 5Y",
    colour: "bond",
    data: timeSeries(history, "total_spread_bp"),
  });
  const adjustedCds = lineSeries({
    name: "Adjusted CDS",
    colour: "default",
    data: timeSeries(history, "adjusted_cds_bp"),
  });
  const quotedCds = lineSeries({
    name: "Quoted CDS",
    colour: "muted",
    data: timeSeries(history, "cds_bp"),
    lineStyle: { width: 1.2, type: "dashed" },
  });
  return timeChartOptions({ series: [bondSpread, adjustedCds, quotedCds] });
}

/** A dotted line wherever new parameters took effect, since they move both intensities with no move in the market. */
function parameterMarks(history) {
  const changes = history.filter(
    (point, index) => index > 0 && point.parameter_version !== history[index - 1].parameter_version,
  );
  const isCrowded = changes.length > MAX_SOLID_MARKS;
  return {
    symbol: "none",
    lineStyle: { color: themeColour("muted"), type: "dotted", opacity: isCrowded ? 0.35 : 1 },
    label: { show: changes.length === 1, formatter: "{b}", color: themeColour("muted"), position: "insideEndTop" },
    emphasis: { label: { show: true } },
    data: changes.map((point) => ({ xAxis: point.time, name: `parameters v${point.parameter_version}` })),
  };
}

function alertShading(history, alerts) {
  // The border keeps an alert of minutes visible on a chart of years.
  const colour = themeColour("critical");
  return {
    silent: true,
    itemStyle: { color: colour, borderColor: colour, borderWidth: 1, opacity: 0.14 },
    data: alertPeriods(history, alerts),
  };
}

export function timeSeries(history, field) {
  return history.map((point) => [point.time, point[field]]);
}

/** The start and end of each alert that overlaps the history. It is cut at the history's ends. */
function alertPeriods(history, alerts) {
  const firstTime = history[0]?.time;
  const lastTime = history.at(-1)?.time;
  const isAfterFirst = (time) => Date.parse(time) > Date.parse(firstTime);

  const isBeforeLast = (time) => Date.parse(time) <= Date.parse(lastTime);

  // The time of a closed alert's record is when it closed.
  const overlapping = alerts.filter(
    (alert) => isBeforeLast(alert.opened_at) && (isOpen(alert) || isAfterFirst(alert.time)),
  );
  return overlapping.map((alert) => {
    const start = isAfterFirst(alert.opened_at) ? alert.opened_at : firstTime;
    const end = !isOpen(alert) && isBeforeLast(alert.time) ? alert.time : lastTime;
    return [{ xAxis: start }, { xAxis: end }];
  });
}
