import type { Part } from "../../wasm/part";
import { loadAsset } from "../core/assets";
import { showDialog } from "../core/dialog";
import { create } from "../core/dom";

/** Written by web/tools/build-site.mjs. */
interface About {
  version: string;
  licence: string;
  parts: Part[];
}

const PAPERS = [
  ["Kersting, De Raedt and Raiko", "Logical Hidden Markov Models"],
  ["Kersting and Raiko", "‘Say EM’ for Selecting Probabilistic Models for Logical Sequences"],
  ["Kersting and Gärtner", "Fisher Kernels for Logical Sequences"],
  ["Kameya and Sato", "Efficient EM Learning with Tabulation for Parameterized Logic Programs"],
  ["Riguzzi", "ALLPAD: Approximate Learning of Logic Programs with Annotated Disjunctions"],
] as const;

function rowOf({ name, licence, text }: Part): HTMLElement {
  return create("details", create("summary", name, create("small", licence)), create("pre", text.trim()));
}

export async function showAbout(): Promise<void> {
  const { version, licence, parts } = JSON.parse(new TextDecoder().decode(await loadAsset("about.json"))) as About;
  const papers = PAPERS.map(([authors, title]) => create("li", create("cite", title), create("small", authors)));
  const body = create(
    "div",
    create("h3", "The papers"),
    create("ul", ...papers),
    create("h3", "Licences"),
    create("p", "Open a line for the full text. That of Graphviz also says where its source code is."),
    ...[{ name: "lohmm", licence: "MIT", text: licence }, ...parts].map(rowOf),
  );
  const purpose = "A workbench for logical hidden Markov models, under the MIT licence.";
  showDialog("about", `lohmm ${version}`, create("p", purpose), body);
}
