import loadHighs from "highs";
import { readAsset } from "../../wasm/protocol";
import { serve } from "../../wasm/worker/serve";

const handle = serve({ read: readAsset, send: (message) => postMessage(message), loadHighs });
onmessage = ({ data }) => handle(data);
