// Writes the security headers to _headers, which Netlify reads, and warns of scripts that they block.
import { createHash } from "node:crypto";
import path from "node:path";
import { linesWith, report, sourceOf } from "../report/problems.ts";
import type { Site } from "../settings/index.ts";
import type { Eleventy } from "../shared/eleventy.ts";
import { appendToFile } from "../shared/files.ts";
import { findTags } from "../shared/html.ts";
import { blockedScript, isInlineScript, policy } from "./policy.ts";

/** A quick test for the rare page on which every tag must be read. */
const MAY_HAVE_HANDLER = /\son[a-z]{3,}\s*=|javascript:/i;

function warn(text: string, message: string, page: string): void {
  const file = sourceOf(text, [page]) ?? page;
  report({ severity: "warning", file, line: linesWith(file, [text])[0] ?? 1, message });
}

export function headers(eleventy: Eleventy, site: Site): void {
  eleventy.on("eleventy.after", ({ results, directories }) => {
    const allowed = new Set<string>();
    for (const { content, inputPath, outputPath } of results) {
      if (typeof content !== "string" || !String(outputPath).endsWith(".html")) continue;
      for (const tag of findTags(
        content,
        MAY_HAVE_HANDLER.test(content) ? String.raw`[a-z][\w-]*` : "script",
      )) {
        const blocked = blockedScript(tag, site);
        if (blocked) warn(blocked.text, blocked.message, inputPath);
        else if (isInlineScript(tag)) allowed.add(tag.body ?? "");
      }
    }
    const hashes = [...allowed].map(
      (script) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`,
    );
    appendToFile(
      path.join(directories.output, "_headers"),
      `/*
  Content-Security-Policy: ${policy(site.allowedOrigins, hashes.sort())}
  X-Content-Type-Options: nosniff
  Referrer-Policy: strict-origin-when-cross-origin
  Permissions-Policy: camera=(), microphone=(), geolocation=()
`,
    );
  });
}
