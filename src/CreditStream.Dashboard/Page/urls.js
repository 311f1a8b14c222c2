// The addresses of the pages and of the API. An identity is any object with an issuer and a currency.
//
// All that a user chooses on a page is kept in its address, so that a view can be shared.

const API_ROOT = "api/v1";

export const OVERVIEW_URL = "#/";
export const MARKET_URL = "#/market";
export const ISSUER_URL = "#/issuer";

/** The page that the browser's address names, and that page's choices as an object of strings. */
export function currentAddress() {
  const [page, ...query] = location.hash.split("?");
  return { page, choices: Object.fromEntries(new URLSearchParams(query.join("?"))) };
}

/** Changes some of the choices in the address, without adding a step to the browser's history. */
export function keepInAddress(changes) {
  const { page, choices } = currentAddress();
  history.replaceState(null, "", withQuery(page || OVERVIEW_URL, { ...choices, ...changes }));
}

export function issuerPageUrl({ issuer, currency }) {
  return withQuery(ISSUER_URL, { issuer, currency });
}

export function groupOverviewUrl(group) {
  return withQuery(OVERVIEW_URL, { group });
}

export function apiUrl(route, parameters = {}) {
  return withQuery(`${API_ROOT}/${route}`, parameters);
}

export function issuerApiUrl(route, { issuer, currency }, parameters = {}) {
  return apiUrl(route, { issuer, currency, ...parameters });
}

/** Parameters with no value are left out. */
function withQuery(path, parameters) {
  const query = new URLSearchParams(Object.entries(parameters).filter(([, value]) => value)).toString();
  return query ? `${path}?${query}` : path;
}
