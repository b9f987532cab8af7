import { create } from "./dom";
import { actionButton } from "./notices";

/** A modal box, which leaves the document when it is closed. */
export function showDialog(id: string, title: string, ...content: HTMLElement[]): HTMLDialogElement {
  const close = actionButton("Close", () => dialog.close());
  const dialog: HTMLDialogElement = create("dialog", create("header", create("h2", title), close), ...content);
  dialog.id = id;
  dialog.ariaLabel = title;
  dialog.onclose = () => dialog.remove();
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
