// Eleventy's dev server, with the build's errors shown in place of any page.
import fs from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import DevServer from "@11ty/eleventy-dev-server";
import { hash } from "../shared/files.ts";
import { escapeHtml } from "../shared/html.ts";
import type { Kind, Outcome } from "./builds.ts";

const errorPage = (
  error: string,
): string => `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark"><title>The build stopped</title></head>
<body style="font:1rem/1.6 system-ui;max-width:60rem;margin:3rem auto;padding:0 1rem"><h1>The build stopped</h1>
<pre style="white-space:pre-wrap;border-left:4px solid crimson;padding:0 1rem">${escapeHtml(error).replaceAll("\n", "\n\n")}</pre>
<p>Mend this and save. The page then comes back by itself.</p></body></html>`;

/** Gives the function to call after each build. The first call opens the port. */
export function devServer(output: string, port: number): (outcome: Outcome, kind: Kind) => void {
  /** The pages that browsers have loaded since the last whole build, each with what it held then. */
  const shown = new Map<string, string>();
  let error: string | undefined;
  let isListening = false;

  function versionOf(url: string): string {
    const { filepath } = server.mapUrlToFilePath(url);
    return error ?? (filepath ? hash(fs.readFileSync(filepath)) : "");
  }

  function showErrors(request: IncomingMessage, response: ServerResponse, next: () => void): void {
    const { url = "/" } = request;
    try {
      const version = versionOf(url);
      if (!/^[^?]*(\/[^/.?]*|\.html)(\?|$)/.test(url)) return next();
      shown.set(url, version);
    } catch {
      // Eleventy's server would end the process over a malformed URL.
      return void response.writeHead(400).end();
    }
    if (!error) return next();
    response.statusCode = 500;
    response.setHeader("Content-Type", "text/html; charset=utf-8");
    response.end(errorPage(error));
  }

  // Patching the DOM would undo what a demo's script has done to it.
  const server: DevServer = new DevServer("blog", output, {
    domDiff: false,
    middleware: [showErrors],
  });

  return (outcome, kind) => {
    error = outcome.error;
    server.options.pathPrefix = outcome.pathPrefix ?? server.options.pathPrefix;
    if (!isListening) server.serve(port);
    isListening = true;
    // After a preview the page is mostly right already, and a second reload would only jolt it.
    // But a page that was still loading has missed the preview's call, and needs this one.
    if (kind === "follow-up" && [...shown].every(([url, version]) => versionOf(url) === version))
      return;
    if (kind !== "preview") shown.clear();
    server.reload();
  };
}
