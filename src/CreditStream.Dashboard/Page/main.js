// Follows the server's events and shows the page that the address names.
//
// A page has an `element`, a `title`, an `update({ reset })` that shows the market as it now is, and a `close()` that
// is called when the user leaves it. `reset` is true when nothing that the page showed before need still hold.
import { followEvents } from "./api.js";
import { showDisconnected, showFeed } from "./header.js";
import { IssuerPage } from "./issuer-page.js";
import { Market } from "./market.js";
import { MarketPage } from "./market-page.js";
import { OverviewPage } from "./overview-page.js";
import { setUpTheme } from "./theme.js";
import { currentAddress, ISSUER_URL, MARKET_URL } from "./urls.js";

const market = new Market();
let currentPage = null;

function pageFor({ page, choices }) {
  if (page === ISSUER_URL && choices.issuer && choices.currency) {
    return new IssuerPage(market, choices);
  }
  return page === MARKET_URL ? new MarketPage(market, choices) : new OverviewPage(market, choices);
}

function showPageForAddress() {
  currentPage?.close();
  currentPage = pageFor(currentAddress());

  document.title = currentPage.title;
  document.getElementById("page").replaceChildren(currentPage.element);
  currentPage.update({ reset: true });
}

function showUpdate(update) {
  market.apply(update);
  showFeed(update.feed);
  currentPage.update({ reset: update.reset });
}

// Charts take the new colours only when they are drawn again.
setUpTheme(() => currentPage.update({ reset: false }));

addEventListener("hashchange", showPageForAddress);
showPageForAddress();
followEvents(showUpdate, showDisconnected);
