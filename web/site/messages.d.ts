// What web/build.sh makes of assets/data/locales, as messages.js.

/** The text of each `page.ftl`, by its language. */
export const FILES: Record<string, string>;
