// The overview's search box and its lists of groups, currencies and statuses.
import { h, setChildren } from "./dom.js";
import { GROUP_KINDS, groupName, groupsOfKind } from "./groups.js";
import { qualityFlags } from "./labels.js";
import { displayName, isMeasured, issuerKey } from "./market.js";
import { keepInAddress } from "./urls.js";

const STATUSES = {
  alert: { label: "With an alert", admits: (summary) => Boolean(summary.alert) },
  flagged: { label: "With a quality flag", admits: (summary) => qualityFlags(summary.flags).length > 0 },
  clean: {
    label: "With no flag",
    admits: (summary) => isMeasured(summary) && qualityFlags(summary.flags).length === 0,
  },
  unmeasured: { label: "Not measured", admits: (summary) => !isMeasured(summary) },
};

export class IssuerFilter {
  /** By the name of each one's choice in the address. */
  controls = {
    search: h("input", { type: "search", placeholder: "Search issuers", "aria-label": "Search issuers" }),
    group: h("select", { id: "group", "aria-label": "Group" }),
    currency: h("select", { id: "currency", "aria-label": "Currency" }),
    status: h("select", { id: "status-filter", "aria-label": "Status" }),
  };

  #chosen = {};

  constructor(choices, onChange) {
    for (const [name, control] of Object.entries(this.controls)) {
      this.#chosen[name] = choices[name] ?? "";
      control.addEventListener("input", () => {
        this.#chosen[name] = control.value;
        keepInAddress(this.#chosen);
        onChange();
      });
    }
    this.controls.search.value = this.#chosen.search;
  }

  admits(summary) {
    const { search, group, currency, status } = this.#chosen;
    const searchable = `${issuerKey(summary)} ${displayName(summary)}`.toLowerCase();
    return (
      searchable.includes(search.trim().toLowerCase()) &&
      (!group || summary.groups.includes(group)) &&
      (!currency || summary.currency === currency) &&
      (!Object.hasOwn(STATUSES, status) || STATUSES[status].admits(summary))
    );
  }

  /** Offers the groups and currencies that these summaries have. */
  offer(summaries) {
    const option = (value, label) => h("option", { value }, label);
    const groups = Object.entries(GROUP_KINDS)
      .map(([kind, label]) => ({ label, ids: groupsOfKind(kind, summaries) }))
      .filter(({ ids }) => ids.length > 0)
      .map(({ label, ids }) =>
        h(
          "optgroup",
          { label },
          ids.map((id) => option(id, groupName(id))),
        ),
      );
    const currencies = groupsOfKind("currency", summaries).map(groupName);
    const statuses = Object.entries(STATUSES).map(([value, { label }]) => option(value, label));

    this.#fill("group", option("", "All groups"), groups);
    this.#fill(
      "currency",
      option("", "All currencies"),
      currencies.map((code) => option(code, code)),
    );
    this.#fill("status", option("", "Any status"), statuses);
  }

  #fill(name, ...options) {
    const list = this.controls[name];
    setChildren(list, ...options);

    // Setting the value of a list that is open would move the user's place in it.
    if (list.value !== this.#chosen[name]) {
      list.value = this.#chosen[name];
    }
  }
}
