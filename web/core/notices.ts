import { messageOf } from "../../wasm/protocol";
import { byId, create } from "./dom";

const MOST_NOTICES = 3;

function show(className: string, title: string, detail: HTMLElement, controls: HTMLElement[]): void {
  const list = byId("notices", HTMLElement);
  const dismiss = create("button", "Dismiss");
  const text = create("div", create("strong", title), detail);
  if (controls.length > 0) {
    text.append(create("footer", ...controls));
  }
  const notice = create("div", text, dismiss);
  notice.className = className;
  dismiss.onclick = () => notice.remove();
  list.replaceChildren(...[...list.children, notice].slice(-MOST_NOTICES));
}

/** Shows an error over the canvas until it is dismissed. Unlike the canvas's, its text can be copied. */
export function showError(title: string, detail: string, ...controls: HTMLElement[]): void {
  show("notice", title, create("pre", detail), controls);
}

/** The same for what went well. It takes the place of older news. */
export function showNews(title: string, detail: string, ...controls: HTMLElement[]): void {
  clearNews();
  show("notice news", title, create("p", detail), controls);
}

export function clearNews(): void {
  document.querySelector(".notice.news")?.remove();
}

export function clearErrors(): void {
  byId("notices", HTMLElement).replaceChildren();
}

/** Runs `act` once the current frame is over, and shows under `title` what it throws. */
export function attempt(title: string, act: () => unknown): void {
  Promise.resolve()
    .then(act)
    .catch((error: unknown) => showError(title, messageOf(error)));
}

export function actionButton(label: string, act: () => unknown): HTMLButtonElement {
  const button = create("button", label);
  button.onclick = () => attempt(`“${label}” failed`, act);
  return button;
}
