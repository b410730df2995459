// A build beside the writer's own rules for the host.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { netlifyHeaders, netlifyRedirects } from "../support/netlify.js";
import { assertReported, blog, post } from "../support/site.js";

const REDIRECTS = `/gh https://example.org/
/chain /old/a/
/astray /nowhere/
/loop /loop
/to-part /posts/a/#part
/shop id=:id /posts/:id/
/german /about/ 302 Language=de
/about/ /nowhere/
/old/* /posts/:splat
/blog/* /archive/
/media/* https://media.example/:splat 200
/icons/* /:splat 200
/api/* /.netlify/functions/:splat 200
/app/* /about/ 200
/lost/* /404.html 200
/broken
`;
const SERVED = [
  "[a](/gh)",
  "[a](/old/a/#part)",
  "[a](/chain)",
  "[a](/to-part#other)",
  "[a](/shop?id=a)",
  "[a](/about/)",
  "[a](/blog/a/#part)",
  "[a](/api/x) [a](/.netlify/functions/x) [a](/app/deep/link)",
  "![a](/media/a.png) ![a](/icons/favicon.svg) ![a](/.netlify/images?url=/a.png)",
];
const BROKEN = {
  "/typo/": /leads to no published page/,
  "/lost/a/": /leads to no published page/,
  "/german": /leads to no published page/,
  "/shop": /leads to no published page/,
  "/old/b/": /A redirect sends it to "\/posts\/b\/"/,
  "/astray": /A redirect sends it to "\/nowhere\/"/,
  "/loop": /A redirect sends it to "\/loop"/,
  "/old/a/#none": /names an id/,
};

describe("a site with rules of its own, and no url", async () => {
  const site = await blog(
    {
      "public/_redirects": REDIRECTS,
      "public/_headers":
        "/*\n  referrer-policy: no-referrer\n/about/\n  Permissions-Policy: camera=()\n  Oops",
      "netlify.toml": `[[redirects]]\nfrom = "/toml"\nto = "/about/"\n\n[[redirects]]\nfrom = "/*"\nto = "/404.html"\nstatus = 404`,
      "src/posts/a.md": post("## Part", { aliases: "/blog/a/", image: "/media/card.png" }),
      "src/posts/served.md": post([...SERVED, "[a](/toml)"].join("\n")),
      "src/posts/broken.md": post(
        Object.keys(BROKEN)
          .map((url) => `[a](${url})`)
          .join("\n"),
      ),
    },
    { url: "" },
  ).build();

  test("a link or a picture that a rule serves is accepted", () => {
    assert.doesNotMatch(site.log, /served\.md/);
    const card = site.page("/posts/a/").querySelector('[property="og:image"]');
    assert.equal(card.getAttribute("content"), "http://localhost:8080/media/card.png");
  });

  test("no rule hides a broken link", async () => {
    const { ok, log } = await site
      .write({ "src/posts/picture.md": post("![a](/blog/a.png)\n![a](/none.png)") })
      .command("check");
    assert.equal(ok, false);
    for (const [index, pattern] of Object.values(BROKEN).entries())
      assertReported(log, `broken.md:${6 + index}`, pattern);
    assertReported(log, "picture.md:6", /sends it to "\/archive\/"/);
    assertReported(log, "picture.md:7", /does not exist/);
    assertReported(log, "public/_redirects:16", /Netlify ignores this redirect/);
    assertReported(log, "public/_headers:5", /Netlify ignores this header/);
  });

  test("an alias wins over a splat", async () => {
    const redirectOf = await netlifyRedirects(site.at("_site"));
    const targetOf = (path) => redirectOf(new URL(path, "https://example.com")).to;
    assert.equal(targetOf("/blog/a/"), "https://example.com/posts/a/");
    assert.equal(targetOf("/blog/b/"), "https://example.com/archive/");
  });

  test("the writer's headers win, and the others stay", async () => {
    const headersOf = await netlifyHeaders(site.at("_site"));
    assert.equal(headersOf("/").get("referrer-policy"), "no-referrer");
    assert.equal(headersOf("/about/").get("permissions-policy"), "camera=()");
    assert.match(headersOf("/").get("permissions-policy"), /camera=\(self\)/);
    assert.match(headersOf("/about/").get("content-security-policy"), /script-src/);
  });

  test("one line says that the address is missing", () => {
    const lines = site.log.split("\n").filter((line) => line.includes("localhost:8080"));
    assert.equal(lines.length, 1);
    assert.match(lines[0], /^Canonical links.*set url in src\/_data\/site\.ts/);
  });
});
