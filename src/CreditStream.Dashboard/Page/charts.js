// The issuer page's charts, drawn by Apache ECharts in the page's current colours.
import { fixed, roles } from './words.js';

const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const line = (name, tone, data, more) => ({ name, type: 'line', data, showSymbol: data.length < 3, color: colour(tone), lineStyle: { width: 1.6 }, emphasis: { disabled: true }, ...more });
const dots = (name, tone, data, more) => ({ name, type: 'scatter', data, color: colour(tone), symbolSize: 9, ...more });

function frame(xAxis, series, { scale = true, tooltip } = {}) {
  const text = { color: colour('muted') };
  const axis = { axisLabel: { ...text, hideOverlap: true }, axisLine: { lineStyle: { color: colour('line') } }, splitLine: { lineStyle: { color: colour('line') } }, nameTextStyle: text };
  return {
    useUTC: true,
    animation: false,
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
    grid: { left: 52, right: 22, top: 40, bottom: xAxis.name ? 46 : 30 },
    legend: { top: 8, right: 14, textStyle: { color: colour('muted') }, itemWidth: 14, itemHeight: 8 },
    // Tooltips are drawn on the canvas, where a bond's id cannot become markup.
    tooltip: { renderMode: 'richText', trigger: 'axis', confine: true, valueFormatter: value => fixed(value), backgroundColor: colour('card'), borderColor: colour('line'), textStyle: { color: colour('text') }, ...tooltip },
    xAxis: { ...axis, splitLine: { show: false }, nameLocation: 'middle', nameGap: 26, ...xAxis },
    yAxis: { ...axis, type: 'value', scale },
    series,
  };
}

const over = (history, key) => history.map(point => [point.time, point[key]]);

export function components(history, alerts) {
  const [first, last] = [history[0]?.time, history.at(-1)?.time];
  const periods = alerts.filter(alert => alert.state === 'open' || Date.parse(alert.time) > Date.parse(first))
    .map(alert => [{ xAxis: Date.parse(alert.opened_at) > Date.parse(first) ? alert.opened_at : first }, { xAxis: alert.state === 'open' ? last : alert.time }]);
  const area = { stack: 'total', stackStrategy: 'all', areaStyle: { opacity: 0.22 } };
  return frame({ type: 'time' }, [
    line('Default', 'default', over(history, 'default_intensity_bp'), area),
    line('Liquidity', 'liquidity', over(history, 'liquidity_spread_bp'), { ...area, markArea: { silent: true, itemStyle: { color: colour('critical'), opacity: 0.1 }, data: periods } }),
  ], { scale: false });
}

export const spreads = history => frame({ type: 'time' }, [
  line('Bond 5Y', 'bond', over(history, 'benchmark_spread_bp')),
  line('Adjusted CDS', 'default', over(history, 'adjusted_cds_bp')),
  line('Quoted CDS', 'muted', over(history, 'cds_bp'), { lineStyle: { width: 1.2, type: 'dashed' } }),
]);

export function cdsCurve(report) {
  const years = tenor => parseInt(tenor) / { D: 365, W: 52, M: 12, Y: 1 }[tenor.at(-1)];
  const points = key => report.cds.filter(quote => quote[key] != null).map(quote => [years(quote.tenor), quote[key]]);
  return frame({ type: 'value', name: 'Tenor in years', min: 0 }, [
    dots('Quoted', 'default', points('spread_bp')),
    line('Model', 'liquidity', points('model_spread_bp'), { smooth: 0.3, showSymbol: false }),
  ]);
}

export function bracket(report) {
  const [result] = report.result;
  const quoted = report.bonds.filter(bond => bond.benchmark_spread_bp != null && bond.life_years >= 0 && bond.life_years <= 12);
  const points = used => quoted.filter(bond => (bond.role === 'used') === used).map(bond => ({ value: [bond.life_years, bond.benchmark_spread_bp], bond }));
  const fitted = result && report.slope_bp != null ? [1, 10].map(years => [years, result.benchmark_spread_bp + report.slope_bp * (years - 5)]) : [];
  const describe = ({ data: { bond }, value }) => `${bond ? `${bond.bond_id.replace(/[{}]/g, '')}: ${roles[bond.exclusion ?? bond.role]}\n` : ''}${fixed(value[1])} bp at ${fixed(value[0], 2)} years`;
  return frame({ type: 'value', name: 'Years to maturity', min: 0, max: 12 }, [
    dots('Used', 'bond', points(true)),
    dots('Left out', 'muted', points(false), { symbol: 'emptyCircle' }),
    line('Fitted line', 'bond', fitted, { showSymbol: false, silent: true }),
    dots('Five years', 'liquidity', result ? [[5, result.benchmark_spread_bp]] : [], { symbol: 'diamond', symbolSize: 15, z: 5 }),
  ], { tooltip: { trigger: 'item', formatter: describe } });
}
