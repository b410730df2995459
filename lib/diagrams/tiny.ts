// Runs in the browser, with Mermaid's small build.
import url from "@mermaid-js/tiny/dist/mermaid.tiny.js?url";
import { drawWith } from "./draw.ts";

drawWith(url);
