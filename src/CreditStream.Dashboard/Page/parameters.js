// An issuer's model parameters, where they came from and how well they fit.
import { table } from './dom.js';
import { fixed, when } from './words.js';

const outcomes = {
  fitted: 'Gave new parameters',
  too_little_data: 'Too little data; kept the old ones',
  no_better_fit: 'No better fit; kept the old ones',
};

export function parameters(report) {
  const [result] = report.result;
  const short = value => fixed(value, 4);
  return table([['', row => row[0]], ['', row => row[1], true]], [
    ['Source', report.parameter_version === 0 ? 'The settings' : `Version ${report.parameter_version}, from ${when(report.parameter_time)}`],
    ['Drift α, mean reversion β', `${short(report.alpha)}, ${short(report.beta)}`],
    ['Volatility σ, liquidity volatility η', `${short(report.sigma)}, ${short(report.eta)}`],
    ['Last calibration', report.calibration ? outcomes[report.calibration] ?? report.calibration : 'None'],
    ['Fit to bond yields and CDS tenors', report.rmse_bp == null ? '–' : `${fixed(report.rmse_bp, 2)} bp RMSE over ${report.sample_size} days`],
    ['Bonds’ scatter about their line', result?.fit_rmse_bp == null ? '–' : `${fixed(result.fit_rmse_bp, 2)} bp`],
    ['Full Longstaff liquidity premium γ', result?.longstaff_liquidity_bp == null ? '–' : `${fixed(result.longstaff_liquidity_bp, 2)} bp`],
  ]);
}
