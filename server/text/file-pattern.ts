// File patterns (`:help file-pattern`), as autocommands, 'wildignore' and wildcards use them.
import type { ByteString } from './bytes.ts';

export interface FilePattern {
  /** A Vim pattern, to be matched with 'magic'. */
  readonly source: ByteString;
  /** It has a slash, so it is meant for the whole path and not for the last part. */
  readonly hasFolder: boolean;
  /** The editor error for braces that do not pair up. */
  readonly error?: ByteString;
}

const translations: Readonly<Record<string, string>> = { '.': '\\.', '~': '\\~', '?': '.', '{': '\\(', '}': '\\)' };

export function translateFilePattern(pattern: ByteString): FilePattern {
  if (pattern === '') return { source: '^$', hasFolder: false };
  if (/^\*+$/.test(pattern)) return { source: '.*', hasFolder: false };
  // A star at either end only drops the anchor there.
  const rest = pattern.replace(/^\*+(?=[^])/, '');
  const isOpenEnded = rest.endsWith('*');
  let depth = 0;
  const body = rest.replace(/\*+$/, '').replace(/\\\\\\\{|\\[^]?|\*+|[.~?{},]/g, (token) => {
    if (token[0] === '*') return '.*';
    if (token === '\\\\\\{') return '\\{';
    if (token[0] === '\\') return token.length === 1 || '?,%# \t{}'.includes(token[1]) ? token.slice(1) : token;
    if (token === ',') return depth === 0 ? ',' : '\\|';
    depth += Number(token === '{') - Number(token === '}');
    return translations[token];
  });
  return {
    source: `${pattern.startsWith('*') ? '' : '^'}${body}${isOpenEnded ? '' : '$'}`,
    hasFolder: pattern.includes('/'),
    error: depth === 0 ? undefined : depth < 0 ? 'E219: Missing {.' : 'E220: Missing }.',
  };
}

/** Cuts a list of patterns at the commas that are neither escaped nor inside braces. */
export function splitFilePatterns(list: ByteString): ByteString[] {
  const patterns = [''];
  let depth = 0;
  for (const [token] of list.matchAll(/\\[^]|[^]/g)) {
    depth += Number(token === '{') - Number(token === '}');
    if (token === ',' && depth <= 0) patterns.push('');
    else patterns[patterns.length - 1] += token;
  }
  return patterns.filter((pattern) => pattern !== '');
}

export function hasWildcards(pattern: ByteString): boolean {
  return /[*?[{]/.test(pattern.replace(/\\[^]/g, ''));
}

/** A pattern that matches only `name`. */
export function escapeWildcards(name: ByteString): ByteString {
  return name.replace(/[\\*?[{`$]/g, '\\$&');
}

/** Removes the backslash before each escaped character. */
export function unescapeFileName(name: ByteString): ByteString {
  return name.replace(/\\([^])/g, '$1');
}

/** As `fnameescape()`: a name that an ex command takes literally. */
export function escapeFileName(name: ByteString): ByteString {
  const escaped = name.replace(/[ \t\n*?[{`$\\%#'"|!<]/g, '\\$&');
  return /^(?:[+>]|-$)/.test(escaped) ? `\\${escaped}` : escaped;
}
