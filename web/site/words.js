// The page's own few sentences, in the language that the game will choose.

import { FILES } from "./messages.js";

/** @returns {string | undefined} */
function chosenInSettings() {
  try {
    return localStorage.getItem("breakwater/settings.ron")?.match(/language: "(.*)"/)?.[1];
  } catch {
    // Storage is turned off.
    return undefined;
  }
}

/**
 * @param {string | null | undefined} locale
 * @returns {string | undefined}
 */
function known(locale) {
  const primary = locale?.split(/[-_]/)[0].toLowerCase();
  return Object.keys(FILES).find((tag) => tag.split("-")[0] === primary);
}

const wishes = [new URLSearchParams(location.search).get("language"), chosenInSettings(), ...navigator.languages];

export const language = wishes.map(known).find(Boolean) ?? "en";

/**
 * @param {string} id
 * @param {Record<string, unknown>} [values]
 * @returns {string}
 */
export function say(id, values = {}) {
  const text = FILES[language].match(new RegExp(`^${id} = (.*)`, "m"))?.[1] ?? id;
  return text.replace(/\{ *\$(\w+) *\}/g, (_, name) => String(values[name]));
}
