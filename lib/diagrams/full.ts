// Runs in the browser, with the whole of Mermaid, which a writer installs for `fullMermaid`.
import url from "mermaid/dist/mermaid.min.js?url";
import { drawWith } from "./draw.ts";

drawWith(url);
