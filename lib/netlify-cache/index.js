// A Netlify build plugin that keeps .cache/ between deploys. Netlify runs it, not tsx, so it is JavaScript.
export const onPreBuild = ({ utils }) => utils.cache.restore(".cache");
export const onPostBuild = ({ utils }) => utils.cache.save(".cache");
