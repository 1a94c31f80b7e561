// What wasm-bindgen makes of web/src/lib.rs, as engine.js.

export default function init(options: { module_or_path: Response }): Promise<unknown>;

/** Throws a sentence if the code is wrong. */
export function generate(code: string, stage: number): string;

export class Game {
  /** Throws a sentence if a flag is wrong. */
  constructor(flags: string[], isHandheld: boolean);
  setVisible(isVisible: boolean): void;
  setInsets(left: number, right: number, top: number, bottom: number): void;
  addFile(name: string, bytes: Uint8Array): void;
  playFiles(): void;
  status(): string;
  mix(frames: number, isFresh: boolean): Float32Array;
  renderSound(): boolean;
}
