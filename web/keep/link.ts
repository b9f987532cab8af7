// A link's fragment is "#work1=" and then a workspace's JSON, deflated, in URL-safe base64.
import { EMPTY_WORK, sizeOf, type Work } from "../core/work";
import { fromBase64, parseWorkspace, toBase64, toDocument } from "./format";

const VERSION = 1;
const FRAGMENT = /^#work(\d+)=(.*)$/s;
export const MOST_CHARACTERS = 32_000;
export const MOST_MEGABYTES = 2;
const MOST_BYTES = MOST_MEGABYTES * 2 ** 20;

export function isLink(fragment: string): boolean {
  return FRAGMENT.test(fragment);
}

/** Limits belong to a machine, and a classifier would start a long job as soon as it is shown. */
function forLink(work: Work): Work {
  return { ...work, limits: null, classifier: EMPTY_WORK.classifier };
}

/** Takes in as much as fits, and names the rest in `leftOut`. */
export async function makeLink(page: string, work: Work): Promise<{ url: string; leftOut: string[] }> {
  const { data, trained, found, test, programFiles } = EMPTY_WORK;
  let taken = forLink({ ...work, data, trained, found, test, programFiles });
  let url = await urlOf(page, taken);
  if (url === undefined) {
    const limit = MOST_CHARACTERS.toLocaleString("en");
    throw new Error(`The model alone needs more than a link's ${limit} characters. Save a workspace file instead.`);
  }
  const extras: [isThere: boolean, title: string, part: Partial<Work>][] = [
    [work.programFiles.size > 0, "the program's files", { programFiles: work.programFiles }],
    [work.data.files.size > 0, "the data", { data: work.data }],
    [work.trained !== null, "the trained model", { trained: work.trained }],
    [work.found !== null, "the found model", { found: work.found }],
    [work.test.size > 0, "the test file", { test: work.test }],
  ];
  const leftOut: string[] = [];
  for (const [, title, part] of extras.filter(([isThere]) => isThere)) {
    const longer = await urlOf(page, { ...taken, ...part });
    if (longer === undefined) {
      leftOut.push(title);
    } else {
      taken = { ...taken, ...part };
      url = longer;
    }
  }
  return { url, leftOut: work.classifier.size > 0 ? [...leftOut, "the classifier"] : leftOut };
}

/** Undefined if the work does not fit. */
async function urlOf(page: string, work: Work): Promise<string | undefined> {
  if (sizeOf(work.data.files) + sizeOf(work.test) + sizeOf(work.programFiles) > MOST_BYTES) {
    return undefined;
  }
  const json = new Blob([JSON.stringify(toDocument(work))]);
  const deflated = new Response(json.stream().pipeThrough(new CompressionStream("deflate")));
  const base64 = toBase64(new Uint8Array(await deflated.arrayBuffer()));
  const url = `${page}#work${VERSION}=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  return json.size <= MOST_BYTES && url.length <= MOST_CHARACTERS ? url : undefined;
}

export async function readLink(fragment: string): Promise<Work> {
  const [, version, letters = ""] = FRAGMENT.exec(fragment) ?? [];
  if (Number(version) !== VERSION) {
    const remedy = "Open it in a newer release of lohmm.";
    throw new Error(`It is a link of version ${version}, and this page reads version ${VERSION}. ${remedy}`);
  }
  const bytes = await inflate(letters).catch((cause: unknown) => {
    throw new Error("It is damaged or cut short. Check that all of it was copied.", { cause });
  });
  if (bytes === undefined) {
    throw new Error(`It unpacks to more than ${MOST_MEGABYTES} MB, which is the limit for a link.`);
  }
  return forLink(parseWorkspace(bytes));
}

/** Gives up, with undefined, as soon as the output is too long. */
async function inflate(letters: string): Promise<Uint8Array | undefined> {
  const deflated = fromBase64("the link", letters.replaceAll("-", "+").replaceAll("_", "/"));
  // The browser inflates a whole piece before it hands any of it over.
  const pieceSize = 1024;
  let start = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(stream) {
      stream.enqueue(deflated.subarray(start, start + pieceSize));
      start += pieceSize;
      if (start >= deflated.length) {
        stream.close();
      }
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const output = new Uint8Array(MOST_BYTES);
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    if (size + next.value.length > MOST_BYTES) {
      await reader.cancel();
      return undefined;
    }
    output.set(next.value, size);
    size += next.value.length;
  }
  return output.subarray(0, size);
}
