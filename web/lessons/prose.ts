// The little markup that lessons have. It makes elements and never parses HTML.
import { create } from "../core/dom";

const MARKS = /(`[^`]+`|\*\*[^*]+\*\*|\[(?:Data|Graph|Step|Train|Search|Model|Decode|Classify|Program|Query|Learn)\])/;

export type ShowView = (view: string) => void;

function viewLink(label: string, showView: ShowView): HTMLElement {
  const link = create("button", label);
  link.className = "view-link";
  link.title = `Go to the ${label} view`;
  link.onclick = () => showView(label.toLowerCase());
  return link;
}

/** One paragraph's `code`, **bold** and links such as [Train]. */
export function inline(text: string, showView: ShowView): (Node | string)[] {
  return text.split(MARKS).map((part, index) => {
    if (index % 2 === 0) {
      return part;
    }
    if (part.startsWith("`")) {
      return create("code", part.slice(1, -1));
    }
    return part.startsWith("*") ? create("strong", part.slice(2, -2)) : viewLink(part.slice(1, -1), showView);
  });
}

/** Blank lines part paragraphs, and an indented one is code. */
export function prose(text: string, showView: ShowView): HTMLElement[] {
  return text
    .split(/\n\s*\n/)
    .filter(Boolean)
    .map((block) =>
      block.startsWith("    ")
        ? create("pre", block.replace(/^ {4}/gm, ""))
        : create("p", ...inline(block, showView)),
    );
}
