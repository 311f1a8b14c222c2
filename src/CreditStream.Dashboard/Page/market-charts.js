// The ECharts options for the market page's two charts.
import { chartOptions, lineSeries, scatterSeries, timeChartOptions } from "./chart-style.js";
import { fixed } from "./format.js";
import { groupName, MARKET_GROUP } from "./groups.js";
import { displayName } from "./market.js";

const GROUP_COLOURS = ["default", "liquidity", "bond", "critical", "violet", "rose", "olive", "muted"];

export const MAX_INDEX_LINES = GROUP_COLOURS.length;

/** `indices` are `{ id, days }`, with the whole market's first. */
export function indexChartOptions(indices) {
  const series = indices.map(({ id, days }, index) =>
    lineSeries({
      name: groupName(id),
      colour: id === MARKET_GROUP ? "text" : GROUP_COLOURS[index - 1],
      data: days.map((day) => [`${day.date}T00:00:00Z`, day.index_bp]),
      lineStyle: { width: id === MARKET_GROUP ? 2.2 : 1.2 },
    }),
  );
  return timeChartOptions({ series });
}

export function scatterChartOptions(summaries) {
  const withResult = summaries.filter((summary) => summary.total_spread_bp != null);
  const dots = (name, colour, members) => scatterSeries({ name, colour, data: members.map(dot), symbolSize: 8 });
  const calm = dots(
    "Issuers",
    "default",
    withResult.filter((summary) => !summary.alert),
  );
  const alerted = dots(
    "With an alert",
    "critical",
    withResult.filter((summary) => summary.alert),
  );

  const widestBp = withResult.reduce((widest, summary) => Math.max(widest, summary.adjusted_cds_bp), 0);
  const diagonal = lineSeries({
    name: "Bond = CDS",
    colour: "muted",
    data: withResult.length === 0 ? [] : [0, widestBp].map((bp) => [bp, bp]),
    showSymbol: false,
    silent: true,
    lineStyle: { width: 1, type: "dashed" },
  });
  return chartOptions({
    xAxis: { type: "value", name: "Five-year CDS premium" },
    series: [calm, alerted, diagonal],
    tooltip: {
      trigger: "item",
      formatter: ({ name, value }) => `${name}\nCDS ${fixed(value[0])}, bonds ${fixed(value[1])}`,
    },
    includesZero: true,
  });
}

function dot(summary) {
  const { issuer, currency } = summary;
  return {
    name: displayName(summary),
    value: [summary.adjusted_cds_bp, summary.total_spread_bp],
    identity: { issuer, currency },
  };
}
