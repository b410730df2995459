// Runs in the browser. Asks Pagefind, and moves up the posts that hold the query's exact words.
import { exactParts, queryWords } from "./words.ts";

export interface Result {
  id: string;
  data(): Promise<{ url: string; excerpt: string; meta: { title: string } }>;
}

export interface Pagefind {
  init(): Promise<void>;
  search(query: string): Promise<{ results: Result[] }>;
}

export async function rankedResults(pagefind: Pagefind, query: string): Promise<Result[]> {
  async function find(words: string): Promise<Result[]> {
    const { results } = await pagefind.search(words);
    return results;
  }

  const words = queryWords(query);
  const parts = exactParts(query);
  const exactSearches = parts.map((part) => find(`"${part}"`));
  const [found, ...exactResults] = await Promise.all([find(words), ...exactSearches]);

  const idsByPart = exactResults.map((results) => new Set(results.map(({ id }) => id)));
  const exactMatches = ({ id }: Result): number => idsByPart.filter((ids) => ids.has(id)).length;
  found.sort((one, other) => exactMatches(other) - exactMatches(one));

  // An exact search does not rank, but where it stands for the whole query its excerpts are better.
  if (parts[0] !== words) return found;
  const exactById = new Map(exactResults[0]?.map((result) => [result.id, result]));
  return found.map((result) => exactById.get(result.id) ?? result);
}
