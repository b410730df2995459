import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { before, describe, test } from "node:test";
import { emptySite, post } from "../support/site.js";
import { bodyOf, oldBlog, PICTURE, runImport, sourceOf } from "./support.js";

const text = (topic) => `All about ${topic} and why ${topic} matters to those who keep ${topic}.`;
const markdown = (title, body, more = "date: 2024-03-05\n") =>
  `---\ntitle: ${title}\n${more}---\n${body}\n`;
const page = (title, body, head = "") =>
  `<!doctype html><title>${title} | Old</title><link rel="stylesheet" href="/blog/a.css">${head}
  <nav><a href="/blog/">Home</a></nav><main><h1>${title}</h1><p class="meta">Written by me in a few minutes</p>
  ${body}<p>Thank you for reading all of this.</p></main><footer>Made with great care at home</footer>`;
const withSite = (site, old) => runImport(site, old, { site: path.join(old, "public") });

describe("a blog of a generator that has no reader", () => {
  const numbered = '<table><tr><td class="gutter"><pre>1</pre><td><pre>let hive = 1</pre></table>';
  const old = oldBlog({
    "_config.yml": "deploy_key: s3cret",
    "themes/plain/source/look.css": "",
    "source/files/cv.pdf": "cv",
    "source/_posts/bees.md": markdown(
      "Bees",
      `${text("bees")}\nNext line.\n\n![A](hive.png) ![B](/blog/made.png) ![C](wax.png) [Ants](ants.markdown)\n\n\`\`\`js\nlet hive = 1\n\`\`\``,
    ),
    "source/_posts/bees/hive.png": PICTURE,
    "source/_posts/ants.md": `title: Ants\n---\n${text("ants")} {{ as typed }}`,
    "source/_posts/owls.md": `---js\nconst title = "Owls";\nconst date = "2024-01-02";\n---\n${text("owls")}\n\nThat is the end of it.`,
    "source/_posts/cats.md": markdown("Cats", text("cats")),
    "source/_posts/unbuilt.md": markdown("Unbuilt", "Nothing like this was ever published."),
    "notes.md": "Things to do.",
    "public/index.html": page(
      "Old",
      `<h1>Bees</h1><p>${text("bees")}<h1>Ants</h1><p>${text("ants")}`,
    ),
    "public/2024/b/index.html": page(
      "Bees",
      `<p>${text("bees")}<br>Next line.<p><img src="hive.png"><img src="/blog/made.png"><img src="/blog/i/wax.5f3a9c.png"> <a href="/a">Ants</a></p>${numbered}`,
    ),
    "public/a.html": page(
      "Ants",
      `<time datetime="2020-02-03">Then</time><p>${text("ants")} {{ as typed }}`,
    ),
    "public/o/index.html": page(
      "Owls",
      `<p>${text("owls")}<p>They hunt mice by night.<p><img src="nest.png"><table><tr><td>Barn</table><pre>fly(away)</pre><p>That is the end of it.`,
    ),
    "public/cats/index.html": page("Cats", `<p>${text("cats")}`),
    "public/copy/index.html": page("Cats", `<p>${text("cats")}`),
    "public/moved/index.html": '<meta http-equiv="refresh" content="0; url=/blog/2024/b/">',
    "public/talks/index.html": page("Talks", ""),
    "public/broken.html": Buffer.from([1, 2, 0, 0]),
    "public/%2e%2e/x.html": page("Out", ""),
    "public/made.png": PICTURE,
    "public/i/wax.5f3a9c.png": PICTURE,
    "public/files/cv.pdf": "cv",
    "public/look.css": "",
    "public/a.css": "",
    "public/atom.xml": "<feed/>",
  });
  const site = emptySite({});
  let result;
  before(async () => {
    result = await withSite(site, old);
  });

  test("is refused without its built site, by name and with the command to run", async () => {
    await assert.rejects(runImport(site, old), /Hexo[^]*npm run import -- \S+ --site \S+public$/);
    const eleventy = oldBlog({ ".eleventy.js": "", "_posts/2024-01-01-a.md": post("A") });
    await assert.rejects(runImport(site, eleventy), /Eleventy[^]*--site \S+_site$/);
  });

  test("gives each post its page's URL, and its date if it has none", () => {
    assert.match(
      sourceOf(site, "src/posts/bees/index.md"),
      /permalink: \/2024\/b\/\naliases: \[\/moved\/\]/,
    );
    assert.match(sourceOf(site, "src/posts/ants.md"), /date: 2020-02-03\n[^]*permalink: \/a\.html/);
    assert.match(sourceOf(site, "src/posts/owls.md"), /title: "Owls"\n[^]*permalink: \/o\//);
    assert.match(sourceOf(site, "public/_redirects"), /^\/atom\.xml \/feed\.xml 301/);
  });

  test("keeps what the page showed, and finds images in the source or the built site", () => {
    assert.equal(
      bodyOf(site, "src/posts/bees/index.md").split("\n\n```")[0],
      `${text("bees")}  \nNext line.\n\n![A](hive.png) ![B](/made.png) ![C](/i/wax.5f3a9c.png) [Ants](../ants.md)`,
    );
    assert.match(bodyOf(site, "src/posts/ants.md"), /\{\{ as typed \}\}$/);
    const published = fs.readdirSync(site.at("public")).sort();
    assert.deepEqual(published, ["_redirects", "files", "i", "made.png"]);
  });

  test("lists what is missing, and nothing of the theme's", () => {
    assert.deepEqual(result.report.match(/^.*is missing here.*/gm), [
      'src/posts/owls.md:6: Its old page has what is missing here: the words of 1 passage ("They hunt mice by night."), 1 image ("nest.png"), 1 table ("Barn"), 1 code block ("fly(away)").',
    ]);
  });

  test("lists files that match no page or several, broken pages and lost URLs", () => {
    assert.match(result.report, /unbuilt\.md:1: It matches no page.*draft/);
    assert.match(result.report, /notes\.md:1: It matches no page/);
    assert.match(result.report, /cats\.md:1: It matches several old pages \(\/cats\/, \/copy\/\)/);
    assert.match(result.report, /broken\.html:1: It cannot be read/);
    assert.match(result.report, /lead nowhere.*\n +\S+x\.html, \/copy\/, \/talks\/\n/);
  });
});

test("the built site overrules a known generator's URL, also that of an earlier import", async () => {
  const old = oldBlog({
    "hugo.toml": "",
    "README.md": "# Old",
    "content/posts/_index.md": markdown("Archive", "", ""),
    "public/404.html": page("Not found", ""),
    "public/posts/index.html": page("Archive", ""),
    "content/posts/a.md": markdown("Bees", text("bees")),
    "content/posts/b.md": markdown("Ants", text("ants")),
    "content/posts/c.md": markdown("Owls", text("owls")),
    "public/posts/b/index.html": page("Bees", `<p>${text("bees")}`),
    "public/posts/a/index.html": page("Ants", `<p>${text("ants")}`),
  });
  const site = emptySite({});
  await runImport(site, old);
  const { moved, report } = await withSite(site, old);
  assert.deepEqual(
    moved.map(({ file, post }) => `${file} ${post.url}`),
    ["src/posts/a.md /posts/b/", "src/posts/b.md /posts/a/", "src/posts/c.md /posts/c/"],
  );
  assert.deepEqual(report.match(/^src.*/gm), [
    "src/posts/c.md:1: It matches no page of the built site, so its URL is not confirmed.",
  ]);
});

test("the old page shows which indents were code, and what was markup", async () => {
  const old = oldBlog({
    "posts/a.md": markdown(
      "Bees",
      `${text("bees")}\n\n    <b>Not code</b>\n\n##Hive\n\n    real(code)`,
    ),
    "public/a.html": page(
      "Bees",
      `<p>${text("bees")}<p><b>Not code</b><h2>Hive</h2><pre>real(code)</pre>`,
    ),
  });
  const site = emptySite({});
  const { report } = await withSite(site, old);
  assert.match(bodyOf(site, "src/posts/a.md"), /\n<b>Not code<\/b>\n[^]*\n {4}real/);
  assert.match(report, /a\.md:10: "##Hive" is shown as typed/);
});

test("posts that share a title or a text are told apart by the other", async () => {
  const files = {};
  for (let index = 0; index < 30; index++) {
    const week = `${text("work")} This was week ${index} of many.`;
    files[`posts/week-${index}.md`] = markdown("Notes", week);
    files[`public/w${index}/index.html`] = page("Notes", `<p>${week}`);
    files[`posts/same-${index}.md`] = markdown(`Part ${index}`, text("parts"));
    files[`public/s${index}/index.html`] = page(`Part ${index}`, `<p>${text("parts")}`);
  }
  const { moved, report } = await withSite(emptySite({}), oldBlog(files));
  assert.equal(moved.length, 60);
  for (const { post } of moved)
    assert.equal(post.url, post.file.replace(/^posts\/(.)\w+-(\d+)\.md$/, "/$1$2/"));
  assert.match(report, /Needing a look: 0/);
});

test("a heading keeps its old id where a post links to it", async () => {
  const headings =
    "## Why *Bees* ##\n\nHive\n----\n\n## Hive\n\n## Wax\n\n## Not Linked\n\n## 蜂 蜜";
  const links = ["Why-Bees", "hive-2", "wax", "%E8%9C%82_%E8%9C%9C"];
  const old = oldBlog({
    "posts/a.md": markdown("Bees", `${text("bees")}\n\n${headings}`),
    "posts/b.md": markdown("Ants", text("ants") + links.map((id) => ` [See](a.md#${id})`).join("")),
    "public/a.html": page(
      "Bees",
      `<p>${text("bees")}<h2 id="Why-Bees">Why <em>Bees</em> ¶</h2><h2 id="hive">Hive</h2>
      <h2><a id="hive-2" aria-hidden="true">link</a>Hive</h2><h2 id="wax">Wax</h2>
      <h2 id="Not-Linked">Not Linked</h2><h2 id="蜂_蜜">蜂 蜜</h2>`,
    ),
    "public/b.html": page("Ants", `<p>${text("ants")} See See See See`),
  });
  const site = emptySite({});
  await withSite(site, old);
  assert.deepEqual(bodyOf(site, "src/posts/a.md").match(/^## .*/gm), [
    "## Why *Bees* {#Why-Bees} ##",
    "## Hive {#hive-2}",
    "## Wax",
    "## Not Linked",
    "## 蜂 蜜 {#蜂_蜜}",
  ]);
});

test("a link to an id that the old theme made is named", async () => {
  const links = ["#reply", "/a/#comments", "/a/#hive", "/a/#own", "/a/#never-there"];
  const comments = '<div id="comments"><h2 id="reply">Reply</h2></div>';
  const old = oldBlog({
    "posts/a.md": markdown("Bees", `${text("bees")}\n\n## Hive\n\n<a id="own"></a>`),
    "posts/b.md": markdown("Ants", text("ants") + links.map((url) => `\n[See](${url})`).join("")),
    "public/a/index.html": page(
      "Bees",
      `<p>${text("bees")}<h2 id="hive">Hive</h2><a id="own"></a>${comments}`,
    ),
    "public/b/index.html": page("Ants", `<p>${text("ants")} See See See See See</p>${comments}`),
  });
  const { moved } = await withSite(emptySite({}), old);
  const messages = moved.flatMap(({ notes }) => notes.map(({ message }) => message));
  assert.deepEqual(
    messages.map(
      (message) => /^The link "(.*)" leads to a part of the old page/.exec(message)?.[1],
    ),
    ["#reply", "/a/#comments"],
  );
});

test("a post's own heading is not taken for its title, or for the theme's", async () => {
  const links = "[See](#Bees) [See](#cost-of-n)";
  const old = oldBlog({
    "posts/a.md": markdown("Bees", `${text("bees")} ${links}\n\n## Bees\n\n## Cost of $n$`),
    "public/a/index.html": page(
      "Bees",
      `<p>${text("bees")} See See<h2 id="Bees">Bees</h2>
      <h2 id="cost-of-n">Cost of <span class="katex">n</span></h2>`,
    ),
  });
  const site = emptySite({});
  const { moved } = await withSite(site, old);
  assert.deepEqual(bodyOf(site, "src/posts/a.md").match(/^## .*/gm), [
    "## Bees {#Bees}",
    "## Cost of $n$",
  ]);
  assert.deepEqual(moved[0].notes, []);
});

test("a heading keeps its old id after one with the same slug, and with id= in its words", async () => {
  const links = "[See](#c) [See](#Why-id) [See](#Own) [See](#Chosen)";
  const headings = [
    "## C++",
    "## C",
    "## Why `id=1`",
    '## <a id="Own"></a>Wax',
    "## Hive {#Chosen}",
  ];
  const old = oldBlog({
    "posts/a.md": markdown("Bees", `${text("bees")} ${links}\n\n${headings.join("\n\n")}`),
    "public/a/index.html": page(
      "Bees",
      `<p>${text("bees")} See See See See<h2 id="c++">C++</h2><h2 id="c">C</h2>
      <h2 id="Why-id">Why <code>id=1</code></h2><h2><a id="Own"></a>Wax</h2><h2 id="Chosen">Hive</h2>`,
    ),
  });
  const site = emptySite({});
  await withSite(site, old);
  assert.deepEqual(bodyOf(site, "src/posts/a.md").match(/^## .*/gm), [
    "## C++",
    "## C {#c}",
    "## Why `id=1` {#Why-id}",
    '## <a id="Own"></a>Wax',
    "## Hive {#Chosen}",
  ]);
});
