// What Netlify's own packages make of a folder's rules. They are put together as in its CLI.
import path from "node:path";
import { parseAllHeaders } from "@netlify/headers-parser";
import { parseAllRedirects } from "@netlify/redirect-parser";
import redirector from "netlify-redirector";

/** Gives a function from a URL to its rule's target, status and force. */
export async function netlifyRedirects(folder, netlifyConfigPath) {
  const redirectsFiles = [path.join(folder, "_redirects")];
  const { redirects } = await parseAllRedirects({ redirectsFiles, netlifyConfigPath });
  const rules = redirects.map(({ from, query, ...rest }) => ({
    ...rest,
    origin: from,
    params: query,
  }));
  const matcher = await redirector.parseJSON(JSON.stringify(rules), {});
  return (url) => {
    const match = matcher.match({
      scheme: url.protocol.slice(0, -1),
      host: url.host,
      path: url.pathname,
      query: url.search.slice(1),
      getHeader: () => "",
      getCookie: () => "",
    });
    if (!match) return undefined;
    return { to: new URL(match.to, url).href, status: match.status, force: match.force };
  };
}

/** Gives a function from a path to its headers, by their names in lower case. */
export async function netlifyHeaders(folder, netlifyConfigPath) {
  const headersFiles = [path.join(folder, "_headers")];
  const { headers } = await parseAllHeaders({ headersFiles, netlifyConfigPath, minimal: false });
  return (pathname) => {
    const matching = headers.filter(({ forRegExp }) => forRegExp.test(pathname));
    const pairs = matching.flatMap(({ values }) => Object.entries(values));
    return new Map(pairs.map(([name, value]) => [name.toLowerCase(), value]));
  };
}
