// Downloads the game, starts it, and keeps it told of what happens to the page.

import * as device from "./device.js";
import init, { Game, generate } from "./engine.js";
import { takeFiles } from "./levels.js";
import { keepOffline } from "./offline.js";
import * as page from "./page.js";
import { Sound } from "./sound.js";
import { say } from "./words.js";

/** @typedef {{screen: string, pos: number[], shots: number}} Status */

/** @type {Game | undefined} */
let game;

/** @returns {boolean} */
function isVisible() {
  return document.visibilityState === "visible" && !device.isUpright() && !page.isInTrouble();
}

/** @returns {Status} */
function status() {
  /** @type {Status} */
  const last = game && !page.hasCrashed() ? JSON.parse(game.status()) : { screen: "loading", pos: [0, 0, 0], shots: 0 };
  if (page.isInTrouble()) return { ...last, screen: "error" };
  // A hidden page is given no frames, so the game shows its pause only on return.
  return last.screen === "playing" && !isVisible() ? { ...last, screen: "paused" } : last;
}

/**
 * `?level=cove&touch` becomes `--level=cove --touch`. What a link picked up on its way is left out.
 * @returns {string[]}
 */
function flags() {
  return [...new URLSearchParams(location.search)]
    .filter(([name]) => !/^utm_|clid$|^(ref|igsh|source|v)$/.test(name))
    .filter(([name, value]) => !isSwitch(name) || !/^(0|false)$/.test(value))
    .map(([name, value]) => (isSwitch(name) ? `--${name}` : `--${name}=${value}`));
}

/**
 * @param {string} name
 * @returns {boolean}
 */
function isSwitch(name) {
  return ["touch", "immortal", "swap", "benchmark"].includes(name);
}

/**
 * The engine, counted as it arrives so that it is compiled meanwhile.
 * @returns {Promise<Response>}
 */
async function download() {
  const response = await fetch(new URL("engine_bg.wasm", import.meta.url));
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  // Not the response's own length, which a server that compresses gives in other bytes.
  const total = Number(document.body.dataset.engineBytes);
  let arrived = 0;
  const counter = new TransformStream({
    transform(/** @type {Uint8Array} */ chunk, onward) {
      arrived += chunk.length;
      page.showProgress(arrived < total ? arrived / total : undefined);
      onward.enqueue(chunk);
    },
  });
  return new Response(response.body.pipeThrough(counter), { headers: { "Content-Type": "application/wasm" } });
}

/**
 * @param {Game} running
 * @returns {void}
 */
function follow(running) {
  const sound = new Sound(running);
  let wasVisible = true;
  const update = () => {
    if (wasVisible === isVisible()) return;
    wasVisible = isVisible();
    sound.setAudible(wasVisible);
    if (!page.hasCrashed()) running.setVisible(wasVisible);
  };
  for (const event of ["visibilitychange", "resize", page.TROUBLE]) addEventListener(event, update, true);
  update();
  device.watchSafeArea((...insets) => page.hasCrashed() || running.setInsets(...insets));
}

/** @returns {Promise<void>} */
async function start() {
  if (!device.hasWebGl2()) {
    page.showTrouble(say("page-no-webgl"));
    return;
  }
  page.canvas.addEventListener("webglcontextlost", () => page.showTrouble(say("page-graphics-lost")));
  try {
    await init({ module_or_path: await download() });
  } catch (error) {
    page.showTrouble(say("page-not-loaded", { cause: error instanceof Error ? error.message : error }));
    return;
  }
  keepOffline(() => status().screen === "title");
  await page.painted();
  try {
    game = new Game(flags(), device.isHandheld);
  } catch (error) {
    if (typeof error !== "string") throw error;
    page.showTrouble(say("page-bad-address", { cause: error }), location.pathname);
    return;
  }
  follow(game);
  takeFiles(game);
}

Object.assign(globalThis, { breakwater: { status, generate } });
page.translate();
device.takeOver(page.canvas, page.element("turn"));
await start();
