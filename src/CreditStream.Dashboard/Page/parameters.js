// An issuer's model parameters, where they came from and how well they fit.
import { labelledValues } from "./components.js";
import { fixed, NO_VALUE, timestamp } from "./format.js";

const PARAMETER_DECIMALS = 4;
const BP_DECIMALS = 2;

/** The version of parameters that come from the settings, and not from a calibration or a feed. */
const SETTINGS_VERSION = 0;

const CALIBRATION_OUTCOMES = {
  fitted: "Gave new parameters",
  too_little_data: "Too little data; kept the old ones",
  no_better_fit: "No better fit; kept the old ones",
};

export function parameterTable(report) {
  const [result] = report.result;
  return labelledValues([
    { label: "Source", value: describeSource(report) },
    { label: "Drift α, mean reversion β", value: parameterPair(report.alpha, report.beta) },
    { label: "Volatility σ, liquidity volatility η", value: parameterPair(report.sigma, report.eta) },
    { label: "Last calibration", value: describeCalibration(report) },
    { label: "Fit to bond yields and CDS tenors", value: describeFit(report) },
    { label: "Bonds’ scatter about their line", value: basisPoints(result?.fit_rmse_bp) },
    { label: "Full Longstaff liquidity premium γ", value: basisPoints(result?.longstaff_liquidity_bp) },
  ]);
}

function describeSource(report) {
  if (report.parameter_version === SETTINGS_VERSION) {
    return "The settings";
  }
  return `Version ${report.parameter_version}, from ${timestamp(report.parameter_time)}`;
}

function describeCalibration(report) {
  if (!report.calibration) {
    return "None";
  }
  return CALIBRATION_OUTCOMES[report.calibration] ?? report.calibration;
}

function describeFit(report) {
  if (report.rmse_bp == null) {
    return NO_VALUE;
  }
  return `${basisPoints(report.rmse_bp)} RMSE over ${report.sample_size} days`;
}

function parameterPair(first, second) {
  return `${fixed(first, PARAMETER_DECIMALS)}, ${fixed(second, PARAMETER_DECIMALS)}`;
}

function basisPoints(value) {
  return value == null ? NO_VALUE : `${fixed(value, BP_DECIMALS)} bp`;
}
