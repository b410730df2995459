// Preloaded into a build, to print its peak memory in kilobytes as it ends.
process.on("exit", () => console.log(`peak memory ${process.resourceUsage().maxRSS}`));
