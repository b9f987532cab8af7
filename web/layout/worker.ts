// Runs Graphviz, which is large and can be slow, apart from the page.
import { instance } from "@viz-js/viz";
import { messageOf } from "../../wasm/protocol";
import { placementOf, type GraphvizOutput } from "./placement";
import type { LayoutReply, LayoutRequest, Placement } from "./protocol";

const MOST_EDGES_TO_TRY_OFTEN = 120;
/** A picture up to this height, in points, is large enough on any screen. */
const SMALL_HEIGHT = 330;
/** Gaps in inches, from tight to roomy. */
const GAPS = { nodesep: [0.3, 0.5, 0.7], ranksep: [0.35, 0.5] };
const graphviz = instance();

/**
 * Runs down or across, whichever can be shown larger, and then spreads out into the spare room.
 * A graph's own `rankdir`, `nodesep` and `ranksep` are kept.
 */
async function layOut({ dot, aspect }: LayoutRequest): Promise<Placement> {
  const viz = await graphviz;
  const attempt = (graphAttributes: Record<string, string | number>) => {
    const placement = placementOf(viz.renderJSON(dot, { graphAttributes }) as GraphvizOutput);
    return { graphAttributes, placement, extent: Math.max(placement.width / aspect, placement.height) };
  };
  const down = attempt({ rankdir: "TB", nodesep: 0.12, ranksep: 0.2 });
  if (down.placement.edges.length > MOST_EDGES_TO_TRY_OFTEN) {
    return down.placement;
  }
  const across = attempt({ ...down.graphAttributes, rankdir: "LR" });
  let best = across.extent < down.extent ? across : down;
  const allowed = Math.max(best.extent * 1.03, SMALL_HEIGHT);
  for (const [name, gaps] of Object.entries(GAPS)) {
    for (const gap of gaps) {
      const roomier = attempt({ ...best.graphAttributes, [name]: gap });
      if (roomier.extent > allowed) {
        break;
      }
      best = roomier;
    }
  }
  return best.placement;
}

self.onmessage = ({ data }: MessageEvent<LayoutRequest>) => {
  const reply = (message: LayoutReply) => self.postMessage(message);
  layOut(data).then(
    (placement) => reply({ placement }),
    (error: unknown) => reply({ error: `Graphviz failed: ${messageOf(error)}` }),
  );
};
