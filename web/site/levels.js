// The player's own level, picked in a dialog or dropped on the page. Its files never leave the browser.

import { say } from "./words.js";

/** A mesh and its textures may be this large together. More could use up a phone's memory. */
const MOST_BYTES = 128e6;

const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });

/** @returns {void} */
export function pickFiles() {
  // Else choosing the same file again would be no change.
  input.value = "";
  input.click();
}

/**
 * @param {import("./engine.js").Game} game
 * @returns {void}
 */
export function takeFiles(game) {
  input.addEventListener("change", () => play([...(input.files ?? [])], game));
  addEventListener("dragover", (drag) => drag.preventDefault());
  addEventListener("drop", (drop) => {
    drop.preventDefault();
    play([...(drop.dataTransfer?.files ?? [])], game);
  });
}

/**
 * @param {File[]} files
 * @param {import("./engine.js").Game} game
 * @returns {Promise<void>}
 */
async function play(files, game) {
  if (files.reduce((sum, file) => sum + file.size, 0) > MOST_BYTES) {
    alert(say("page-files-too-large", { megabytes: MOST_BYTES / 1e6 }));
    return;
  }
  /** @type {[string, Uint8Array][]} */
  const contents = [];
  for (const file of files) {
    try {
      contents.push([file.name, new Uint8Array(await file.arrayBuffer())]);
    } catch {
      alert(`${file.name} cannot be read. Choose the level's files, not their folder.`);
      return;
    }
  }
  for (const [name, bytes] of contents) game.addFile(name, bytes);
  game.playFiles();
}
