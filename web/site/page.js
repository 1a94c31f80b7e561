// What the page shows over the game: progress, and trouble.

import { language, say } from "./words.js";

/** The event that is sent when the game cannot go on. */
export const TROUBLE = "breakwater-trouble";

export const canvas = element("game");

let isCrashed = false;

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function element(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`index.html has no #${id}`);
  return found;
}

/** @returns {void} */
export function translate() {
  document.documentElement.lang = language;
  element("progress").ariaLabel = say("page-loading");
  element("turn-it").textContent = say("page-turn-phone");
  element("reload").textContent = say("page-reload");
}

/**
 * @param {number | undefined} share From 0 to 1, or `undefined` for a wait of unknown length.
 * @returns {void}
 */
export function showProgress(share) {
  const bar = element("progress");
  if (share === undefined) {
    bar.removeAttribute("aria-valuenow");
  } else {
    bar.setAttribute("aria-valuenow", String(Math.round(share * 100)));
    bar.style.setProperty("--share", String(share));
  }
}

/**
 * The game cannot draw while it loads a level, so the page does.
 * @param {string} name
 * @returns {void}
 */
export function showScreen(name) {
  element("loading").hidden = name !== "loading";
}

/**
 * Only the first is shown, since the rest follow from it.
 * @param {string} sentence
 * @param {string} [address] Where the button leads, if not to this page again.
 * @returns {void}
 */
export function showTrouble(sentence, address) {
  if (isInTrouble()) return;
  element("sentence").textContent = sentence;
  const button = element("reload");
  if (address) button.textContent = say("page-open-game");
  button.addEventListener("click", () => (address ? location.assign(address) : location.reload()));
  element("trouble").hidden = false;
  dispatchEvent(new Event(TROUBLE));
}

/**
 * For a panic, after which nothing in the engine may be called.
 * @param {string} message
 * @returns {void}
 */
export function crashed(message) {
  isCrashed = true;
  console.error(message);
  showTrouble(say("page-stopped"));
}

/** @returns {boolean} */
export function hasCrashed() {
  return isCrashed;
}

/** @returns {boolean} */
export function isInTrouble() {
  return !element("trouble").hidden;
}

/**
 * Waits until the latest changes are on the screen, or for a moment if the page is hidden.
 * @returns {Promise<void>}
 */
export function painted() {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, 200);
  });
}
