// eleventy-img would install a sharp of its own, and two versions cannot share a process.
// test/package.json gives it this package instead, which passes on the blog's.
const { createRequire } = process.getBuiltinModule("node:module");
const requireFromBlog = createRequire(require.resolve("../../../package.json"));

module.exports = requireFromBlog("sharp");
