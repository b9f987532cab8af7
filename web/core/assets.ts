// The page's own files: beside it on a server, or inside it in the single HTML file.
import { type Asset, readAsset } from "../../wasm/protocol";

/** Written by web/tools/single-file.mjs. */
const packing = document.getElementById("packed");
export const isSingleFile = packing !== null;
const packed = new Map<string, Blob>();
const scriptUrls = new Map<string, string>();

/** Must be awaited before any other function here is called. */
export async function openAssets(): Promise<void> {
  if (!packing) {
    if (location.protocol === "file:") {
      throw new Error("This copy needs a web server, such as ./run. The single file lohmm.html needs none.");
    }
    return;
  }
  const { sizes, gzip } = JSON.parse(packing.textContent) as { sizes: [string, number][]; gzip: string };
  packing.textContent = "";
  const letters = atob(gzip);
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = letters.charCodeAt(index);
  }
  const all = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
  let start = 0;
  for (const [name, size] of sizes) {
    packed.set(name, all.slice(start, start + size, name.endsWith(".js") ? "text/javascript" : ""));
    start += size;
  }
}

function packedFile(name: string): Blob {
  const blob = packed.get(name);
  if (!blob) {
    throw new Error(`${name} is not part of this page.`);
  }
  return blob;
}

export function locateAsset(name: string): Asset {
  return packing ? packedFile(name) : name;
}

export async function loadAsset(name: string): Promise<Uint8Array<ArrayBuffer>> {
  return readAsset(locateAsset(name));
}

export function startWorker(script: string, name: string): Worker {
  if (packing && !scriptUrls.has(script)) {
    scriptUrls.set(script, URL.createObjectURL(packedFile(script)));
  }
  return new Worker(scriptUrls.get(script) ?? script, { name });
}
