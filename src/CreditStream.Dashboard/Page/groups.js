// Groups of issuers. A group's id is "market", or its kind and its name, as in "sector:Banks".

export const MARKET_GROUP = "market";

export const GROUP_KINDS = { sector: "Sector", rating: "Rating", country: "Country", currency: "Currency" };

const GRADES = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC", "CC", "C", "D"].map((grade) => `rating:${grade}`);

export function groupKind(id) {
  return id.split(":")[0];
}

export function groupName(id) {
  return id === MARKET_GROUP ? "Whole market" : id.slice(id.indexOf(":") + 1);
}

/** Ratings go from the best to the worst, and all else by the alphabet. */
export function compareGroups(left, right) {
  const rank = (id) => (GRADES.includes(id) ? GRADES.indexOf(id) : GRADES.length);
  return rank(left) - rank(right) || left.localeCompare(right);
}

/** The ids of the groups of one kind that have a member among some summaries. */
export function groupsOfKind(kind, summaries) {
  const ids = new Set([...summaries].flatMap((summary) => summary.groups));
  return [...ids].filter((id) => groupKind(id) === kind).sort(compareGroups);
}
