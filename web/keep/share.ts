import { messageOf } from "../../wasm/protocol";
import { create } from "../core/dom";
import type { Keeper } from "../core/keeper";
import { actionButton, showError, showNews } from "../core/notices";
import { isLink, makeLink, MOST_CHARACTERS, MOST_MEGABYTES, readLink } from "./link";

/** The clipboard is absent on plain HTTP, and the user may refuse it. */
async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export async function shareLink(keeper: Keeper): Promise<void> {
  // A file's address leads nowhere on another computer, and may give away its owner's name.
  const isFile = location.protocol === "file:";
  const { url, leftOut } = await makeLink(isFile ? "" : location.origin + location.pathname, keeper.work);
  const field = create("input");
  Object.assign(field, { id: "link", value: url, readOnly: true, ariaLabel: "The link" });
  field.onfocus = () => field.select();
  const again = actionButton("Copy", async () => {
    field.focus();
    again.textContent = (await copy(url)) ? "Copied" : "Copy it by hand";
  });
  const size = `${url.length.toLocaleString("en")} of at most ${MOST_CHARACTERS.toLocaleString("en")} characters`;
  const detail =
    leftOut.length > 0
      ? `Left out: ${new Intl.ListFormat("en").format(leftOut)}. To pass on everything, choose Work…, then Save a workspace file.`
      : `It holds your models and settings${keeper.work.data.files.size > 0 ? ", and the data" : ""}. Anyone who has it can read them.`;
  const title = `The link is ${(await copy(url)) ? "copied" : "ready"}: ${size}`;
  const use = isFile ? "This page is a file, so the link has no address: paste it after that of any copy of lohmm. " : "";
  showNews(title, use + detail, field, again);
}

/** Opens the link in the address bar, if there is one. */
export async function followLink(keeper: Keeper): Promise<void> {
  const fragment = location.hash;
  if (!isLink(fragment)) {
    return;
  }
  // Otherwise a reload would open the link again, over what has been made of it.
  history.replaceState(null, "", location.pathname + location.search);
  try {
    const work = await readLink(fragment);
    // Gzip inside the link must not get round its limit.
    await keeper.read(work.data, JSON.stringify({ ...keeper.work.limits, file_megabytes: MOST_MEGABYTES }));
    await keeper.openWork("the link", work);
    const lack = work.data.files.size === 0 ? "It has no data. " : "";
    showNews("The link is open", `${lack}Undo, above the editor, brings back what was here before.`);
  } catch (error) {
    showError("Could not open the link", messageOf(error));
  }
}
