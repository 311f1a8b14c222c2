// The light and dark themes. Their colours are the variables at the top of style.css.

const STORAGE_KEY = "theme";

const root = document.documentElement;
const button = document.getElementById("theme");

/** Applies the theme that the user last chose, or else the system's, and lets the header's button change it. */
export function setUpTheme(onChange) {
  applyTheme(localStorage.getItem(STORAGE_KEY) ?? systemTheme());

  button.addEventListener("click", () => {
    const theme = root.dataset.theme === "dark" ? "light" : "dark";
    localStorage.setItem(STORAGE_KEY, theme);
    applyTheme(theme);
    onChange();
  });
}

/** The current value of a colour variable, for the charts, whose canvas cannot read the style sheet. */
export function themeColour(name) {
  return getComputedStyle(root).getPropertyValue(`--${name}`).trim();
}

function systemTheme() {
  return matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
}

function applyTheme(theme) {
  root.dataset.theme = theme;

  // The button names the theme that it would change to.
  button.textContent = theme === "dark" ? "Light" : "Dark";
}
