// The small chart of an issuer's recent liquidity spread in the overview's table.

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

// These two must agree with the size of `.market svg` in style.css.
const WIDTH_PX = 104;
const HEIGHT_PX = 22;

/** Keeps the stroke inside the image. */
const MARGIN_PX = 1;

const PLOT_WIDTH_PX = WIDTH_PX - 2 * MARGIN_PX;
const PLOT_HEIGHT_PX = HEIGHT_PX - 2 * MARGIN_PX;

/** The scale spans at least this much, so that noise stays flat and a squeeze stands out. */
const MIN_SCALE_BP = 12;

export function sparkline(spreadsBp) {
  const line = document.createElementNS(SVG_NAMESPACE, "polyline");
  line.setAttribute("points", coordinates(spreadsBp).join(" "));

  const image = document.createElementNS(SVG_NAMESPACE, "svg");
  image.append(line);
  return image;
}

function coordinates(spreadsBp) {
  const lowestBp = Math.min(...spreadsBp);
  const highestBp = Math.max(...spreadsBp);
  const middleBp = (lowestBp + highestBp) / 2;
  const scaleBp = Math.max(highestBp - lowestBp, MIN_SCALE_BP);
  const intervals = Math.max(spreadsBp.length - 1, 1);

  return spreadsBp.map((spreadBp, index) => {
    const x = MARGIN_PX + (PLOT_WIDTH_PX * index) / intervals;
    const y = HEIGHT_PX / 2 - (PLOT_HEIGHT_PX * (spreadBp - middleBp)) / scaleBp;
    return `${x.toFixed(1)},${y.toFixed(1)}`;
  });
}
