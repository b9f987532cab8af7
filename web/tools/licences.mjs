// Gathers the licences of what the page bundles beside the engine.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { engineParts, mitText, npmPart, partOf, read, source, standardText } from "../../wasm/tools/licences.mjs";

/** @typedef {import("../../wasm/part").Part} Part */

/** Viz.js comes with no licence file, neither its own nor those of what it has compiled in. */
function graphvizParts() {
  const address = /https:[^"]*graphviz-[\d.]+\.tar\.gz/.exec(read("node_modules/@viz-js/viz/lib/provenance.json"));
  if (!address) {
    throw new Error("Viz.js no longer says where the source of its Graphviz is.");
  }
  const offer =
    `Graphviz is included unchanged, as compiled by Viz.js. Its source code is available under this licence at\n` +
    `${address[0]}\nand at https://gitlab.com/graphviz/graphviz.`;
  const expat =
    "Copyright (c) 1998-2000 Thai Open Source Software Center Ltd and Clark Cooper\nCopyright (c) Expat maintainers";
  return [
    { name: "Viz.js", licence: "MIT", text: mitText("Copyright (c) Michael Daines") },
    { name: "Graphviz", licence: "EPL-2.0", text: `${offer}\n\n${standardText("EPL-2.0")}` },
    { name: "Expat", licence: "MIT", text: mitText(expat) },
  ];
}

/**
 * The terms of a font: from its Debian package, from a file beside it, or else as the font itself states them.
 * @param {string} name
 * @param {string} licence
 * @param {string} font
 * @returns {Part}
 */
function fontPart(name, licence, font) {
  const places = ["LICENSE", "LICENSE.txt", "OFL.txt"].map((file) => `${dirname(font)}/${file}`);
  try {
    const [owner] = execFileSync("dpkg-query", ["--search", font], { encoding: "utf8", stdio: "pipe" }).split(":");
    places.unshift(`/usr/share/doc/${owner}/copyright`);
  } catch {
    // The font is not Debian's.
  }
  const found = places.find(existsSync);
  return { name, licence, text: found ? read(found) : `The font's file names its owners.\n\n${standardText(licence)}` };
}

/**
 * @param {string[]} inputs The files that esbuild has bundled.
 * @returns {Part[]}
 */
export function pageParts(inputs) {
  const packages = new Set(inputs.flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []));
  const others = [...packages].filter((name) => name !== "highs" && name !== "@viz-js/viz").sort();
  const rna = "build/wasm/site/examples/rfam/LICENSE.txt";
  return [
    partOf("Dear ImGui", "MIT", `${source("imgui")}/LICENSE.txt`),
    ...engineParts(),
    ...graphvizParts(),
    fontPart("Inter", "OFL-1.1", source("font_regular")),
    fontPart("DejaVu Sans Mono", "Bitstream-Vera", source("font_mono")),
    ...(existsSync(rna) ? [partOf("Rfam alignments, from Infernal", "BSD-3-Clause", rna)] : []),
    ...others.map(npmPart),
  ];
}
