// Which TypeScript and JavaScript may import which.

/** @typedef {import("./imports.mjs").Import} Import */

/**
 * A folder at the top, or one of those in web/. What lies directly in web/ joins the features.
 * @param {string} file
 */
function layerOf(file) {
  const folders = file.split("/").slice(0, -1);
  return folders.slice(0, folders[0] === "web" ? 2 : 1).join("/") || ".";
}

/**
 * @param {string} own
 * @param {string} other
 */
function mayImport(own, other) {
  if (own === "web") {
    return other === "wasm" || other.startsWith("web/");
  }
  if (own.startsWith("web/")) {
    return other === "wasm" || other === "web/core";
  }
  return own === "js" && other === "wasm";
}

/**
 * An error for each import that runs up or across.
 * @param {Import[]} imports
 */
export function barredImports(imports) {
  return imports
    .filter(({ file, target }) => layerOf(file) !== layerOf(target) && !mayImport(layerOf(file), layerOf(target)))
    .map(({ file, line, target }) => `${file}:${line}: error: ${layerOf(file)} may not import ${target}`);
}

/**
 * An error for each import that closes a circle.
 * @param {Import[]} imports
 */
export function circles(imports) {
  /** @type {string[]} */
  const errors = [];
  /** @type {Set<string>} */
  const visited = new Set();
  /**
   * @param {string} file
   * @param {string[]} importers The files that lead to it, in order.
   */
  function visit(file, importers) {
    if (visited.has(file)) {
      return;
    }
    visited.add(file);
    const route = [...importers, file];
    for (const { line, target } of imports.filter((one) => one.file === file)) {
      if (route.includes(target)) {
        const circle = [...route.slice(route.indexOf(target)), target];
        errors.push(`${file}:${line}: error: imports run in a circle: ${circle.join(" -> ")}`);
      }
      visit(target, route);
    }
  }
  imports.forEach(({ file }) => visit(file, []));
  return errors;
}
