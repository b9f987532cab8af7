/** See ui/frame/display_form.h. It belongs to the screen, so it is kept apart from the work. */
const STORED_AS = "lohmm.display";

/** Empty if there is none, or if the browser refuses storage. */
export function storedDisplay(): string {
  try {
    return localStorage.getItem(STORED_AS) ?? "";
  } catch {
    return "";
  }
}

export function storeDisplay(json: string): void {
  try {
    localStorage.setItem(STORED_AS, json);
  } catch {
    // The choice then holds until the page is reloaded.
  }
}
