// Installs the worker that keeps the game for use offline, and moves to a new release when no play is lost by it.

/**
 * A browser offers a worker only to a page from `https:` or from the machine itself.
 * @param {() => boolean} isIdle Whether the page could be reloaded with nothing lost.
 * @returns {void}
 */
export function keepOffline(isIdle) {
  const workers = navigator.serviceWorker;
  if (!workers) return;
  // Asks the browser not to clear the saves when it is short of room. An installed game is granted that unasked.
  if (!matchMedia("(display-mode: browser)").matches) navigator.storage?.persist?.();

  let [hadWorker, isOutdated] = [Boolean(workers.controller), false];
  workers.addEventListener("controllerchange", () => {
    [isOutdated, hadWorker] = [hadWorker, true];
  });
  const registered = workers.register("worker.js", { updateViaCache: "none" });
  const lookForRelease = () => registered.then((registration) => registration.update()).catch(() => {});
  lookForRelease();
  // An installed game may stay open for weeks.
  document.addEventListener("visibilitychange", () => {
    if (document.visibilityState === "visible") lookForRelease();
    else if (isOutdated && isIdle()) location.reload();
  });
}
