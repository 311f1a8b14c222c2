// The addresses of the pages and of the API. An identity is any object with an issuer and a currency.

const API_ROOT = "api/v1";
const ISSUER_PAGE = "#/issuer";

export const OVERVIEW_URL = "#/";

export function issuerPageUrl(identity) {
  return `${ISSUER_PAGE}?${issuerQuery(identity)}`;
}

/** The identity in the address of an issuer's page, or null for any other address. */
export function parseIssuerPageUrl(hash) {
  const [path, query] = hash.split("?");
  const { issuer, currency } = Object.fromEntries(new URLSearchParams(query));
  if (path !== ISSUER_PAGE || !issuer || !currency) {
    return null;
  }
  return { issuer, currency };
}

export function apiUrl(route) {
  return `${API_ROOT}/${route}`;
}

export function issuerApiUrl(route, identity) {
  return `${apiUrl(route)}?${issuerQuery(identity)}`;
}

function issuerQuery({ issuer, currency }) {
  return new URLSearchParams({ issuer, currency }).toString();
}
