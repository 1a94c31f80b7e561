// Plays the game's mixer. It runs on the page's own thread, so a little is always queued ahead of the speaker.

/** @import { Game } from "./engine.js" */

/** The mixer's, in frames a second. */
const RATE = 48000;
/** Milliseconds between top-ups. */
const PUMP_EVERY = 15;
/** Seconds that are queued: at least, and at most on a phone whose frames keep running long. */
const LEAST_AHEAD = 0.06;
const MOST_AHEAD = 0.22;
/** Seconds added to that by each gap in the sound, and taken off by each top-up that was in time. */
const AFTER_GAP = 0.03;
const AFTER_CALM = 0.00005;

export class Sound {
  /** @type {Game} */
  #game;
  /** @type {AudioContext | undefined} */
  #context;
  /** @type {ReturnType<typeof setInterval> | undefined} */
  #timer;
  #ahead = LEAST_AHEAD;
  /** The frame, on the context's clock, at which the queue ends. 0 while nothing is queued. */
  #queuedUntil = 0;
  #isAudible = true;
  #hasUnrendered = true;

  /** @param {Game} game */
  constructor(game) {
    this.#game = game;
    // Sound may start only in answer to the player. That is also how it comes back after a call.
    for (const event of ["pointerdown", "pointerup", "touchend", "keydown"]) {
      addEventListener(event, () => this.#open(), true);
    }
    this.setAudible(true);
  }

  /**
   * @param {boolean} isAudible
   * @returns {void}
   */
  setAudible(isAudible) {
    this.#isAudible = isAudible;
    this.#queuedUntil = 0;
    clearInterval(this.#timer);
    if (isAudible) this.#timer = setInterval(() => this.#pump(), PUMP_EVERY);
    (isAudible ? this.#context?.resume() : this.#context?.suspend())?.catch(() => {});
  }

  /** @returns {void} */
  #open() {
    if (!this.#isAudible || !globalThis.AudioContext) return;
    this.#context ??= new AudioContext({ sampleRate: RATE, latencyHint: "interactive" });
    if (this.#context.state !== "running") this.#context.resume().catch(() => {});
  }

  /** @returns {void} */
  #pump() {
    this.#hasUnrendered &&= this.#game.renderSound();
    const context = this.#context;
    if (context?.state !== "running") {
      this.#queuedUntil = 0;
      return;
    }
    const now = Math.ceil(context.currentTime * RATE);
    const [isFresh, ranDry] = [this.#queuedUntil === 0, this.#queuedUntil < now];
    // Making a sound ready takes long enough to leave a gap, which says nothing about the frames to come.
    const change = ranDry && !isFresh && !this.#hasUnrendered ? AFTER_GAP : -AFTER_CALM;
    this.#ahead = Math.min(Math.max(this.#ahead + change, LEAST_AHEAD), MOST_AHEAD);
    const from = ranDry ? now + (RATE * PUMP_EVERY) / 1000 : this.#queuedUntil;
    const frames = now + Math.round(this.#ahead * RATE) - from;
    if (frames <= 0) return;

    const samples = this.#game.mix(frames, isFresh);
    const buffer = context.createBuffer(2, frames, RATE);
    for (const ear of [0, 1]) {
      const channel = buffer.getChannelData(ear);
      for (let frame = 0; frame < frames; frame++) channel[frame] = samples[2 * frame + ear];
    }
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    source.start(from / RATE);
    this.#queuedUntil = from + frames;
  }
}
