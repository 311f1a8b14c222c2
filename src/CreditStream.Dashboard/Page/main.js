// Follows the server's events and shows the page that the address names.
import { issuerPage } from './issuer.js';
import { overview } from './overview.js';
import { duration, when } from './words.js';

const silentAfterSeconds = 60;
const market = { issuers: new Map(), alerts: [], views: [], feed: null, rate: null };
const [pulse, clock, theme] = ['pulse', 'clock', 'theme'].map(id => document.getElementById(id));
const home = overview(market);
let page = home;
let recent = [];

function route() {
  const [path, search] = location.hash.split('?');
  const { issuer, currency } = Object.fromEntries(new URLSearchParams(search));
  page.close?.();
  page = path === '#/issuer' && issuer && currency ? issuerPage(market, { issuer, currency }) : home;
  document.title = page.title;
  document.getElementById('page').replaceChildren(page.element);
  page.update(true);
}

function showPulse(text, tone) {
  Object.assign(pulse, { textContent: text, title: text, className: `pill ${tone}` });
}

function take({ reset, feed, issuers, alerts, model_views: views }) {
  if (reset) market.issuers.clear();
  issuers.forEach(row => market.issuers.set(`${row.issuer}/${row.currency}`, row));
  recent = [...(reset || feed.trouble ? [] : recent.slice(-4)), [performance.now(), feed.results]];
  const [since, before] = recent[0];
  Object.assign(market, { feed, alerts: alerts ?? market.alerts, views: views ?? market.views, rate: recent.length > 1 ? 1000 * (feed.results - before) / (recent.at(-1)[0] - since) : null });

  if (!feed.live) showPulse('Replay', '');
  else if (feed.trouble) showPulse(feed.trouble, 'warning');
  else if (feed.silent_seconds == null) showPulse('Waiting for results', '');
  else if (feed.silent_seconds > silentAfterSeconds) showPulse(`Silent for ${duration(feed.silent_seconds)}`, 'warning');
  else if (feed.skipped > 0) showPulse(`Live, with ${feed.skipped} bad ${feed.skipped === 1 ? 'record' : 'records'} skipped`, 'warning');
  else showPulse('Live', 'good');
  clock.textContent = feed.event_time ? `${when(feed.event_time)} UTC${feed.simulated ? ' · simulated market of fictional issuers' : ''}` : '';
  page.update(reset);
}

// A browser retries a dropped stream by itself, but not one that was refused.
function listen() {
  const events = new EventSource('api/v1/events');
  events.addEventListener('update', event => take(JSON.parse(event.data)));
  events.onerror = () => {
    showPulse('Disconnected: these figures are not current', 'critical');
    events.close();
    setTimeout(listen, 2000);
  };
}

function applyTheme(name) {
  document.documentElement.dataset.theme = name;
  theme.textContent = name === 'dark' ? 'Light' : 'Dark';
  page.update();
}

theme.onclick = () => applyTheme(localStorage.theme = document.documentElement.dataset.theme === 'dark' ? 'light' : 'dark');
applyTheme(localStorage.theme ?? (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light'));
addEventListener('hashchange', route);
route();
listen();
