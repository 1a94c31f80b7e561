// The phone or the desktop behind the browser. Each feature is done without where it is missing or refused.

import { element } from "./page.js";
import { say } from "./words.js";

export const isHandheld = matchMedia("(pointer: coarse)").matches;

/** @type {Promise<WakeLockSentinel | void> | undefined} */
let wakeLock;

/** @returns {void} */
function ignore() {}

/** @returns {boolean} */
export function isUpright() {
  return isHandheld && innerHeight > innerWidth;
}

/** @returns {boolean} */
export function hasWebGl2() {
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return Boolean(context);
}

/**
 * Leaves every gesture to the game, and the browser's own shortcuts to the browser.
 * @param {HTMLElement} canvas
 * @param {HTMLElement} turnPrompt
 * @returns {void}
 */
export function takeOver(canvas, turnPrompt) {
  // `gesturestart` is Safari's pinch, which ignores the viewport's limits.
  for (const event of ["contextmenu", "gesturestart", "selectstart", "dragstart"]) {
    addEventListener(event, (gesture) => gesture.preventDefault());
  }
  canvas.addEventListener("touchend", (touch) => touch.cancelable && touch.preventDefault());
  addEventListener("keydown", (key) => isShortcut(key) && key.stopPropagation(), true);
  const prompt = () => (turnPrompt.hidden = !isUpright());
  addEventListener("resize", prompt);
  prompt();
  if (isHandheld) addEventListener("pointerup", fillScreen, true);
}

/**
 * @param {KeyboardEvent} key
 * @returns {boolean}
 */
function isShortcut(key) {
  return ["F5", "F11", "F12"].includes(key.key) || ((key.ctrlKey || key.metaKey) && /^[rltn0+=-]$/i.test(key.key));
}

/**
 * A browser allows this only as a finger lifts, and an iPhone's not at all.
 * @returns {void}
 */
function fillScreen() {
  if (document.fullscreenElement || !document.fullscreenEnabled) return;
  /** @type {{lock?: (orientation: "landscape") => Promise<void>, unlock: () => void}} */
  const orientation = screen.orientation;
  document.documentElement
    .requestFullscreen({ navigationUI: "hide" })
    .then(() => orientation.lock?.("landscape"))
    .catch(ignore);
}

/**
 * @param {(left: number, right: number, top: number, bottom: number) => unknown} report Given CSS pixels.
 * @returns {void}
 */
export function watchSafeArea(report) {
  const area = element("safe-area");
  new ResizeObserver(() => {
    const [safe, whole] = [area.getBoundingClientRect(), document.body.getBoundingClientRect()];
    report(safe.left, whole.right - safe.right, safe.top, whole.bottom - safe.bottom);
  }).observe(area);
}

/**
 * @param {boolean} on
 * @returns {void}
 */
export function keepScreenOn(on) {
  wakeLock?.then((held) => held?.release()).catch(ignore);
  wakeLock = on ? navigator.wakeLock?.request("screen").catch(ignore) : undefined;
}

/**
 * @param {number} milliseconds
 * @returns {void}
 */
export function vibrate(milliseconds) {
  // Before a touch the browser would refuse, and log an error.
  if (isHandheld && navigator.userActivation?.hasBeenActive !== false) navigator.vibrate?.(milliseconds);
}

/**
 * Where the clipboard is out of reach, the text is shown for the player to copy.
 * @param {string} text
 * @returns {void}
 */
export function copy(text) {
  const byHand = () => prompt(say("page-copy-report"), text.replaceAll("\n", " | "));
  (navigator.clipboard?.writeText(text) ?? Promise.reject(new Error("no clipboard"))).catch(byHand);
}
